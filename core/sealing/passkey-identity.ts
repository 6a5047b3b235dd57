import { base64urlnopad, bech32, utf8 } from "@scure/base";

/** A passkey that logs in, as `GET /passkeys` gives it. */
export interface LogInPasskey {
  name: string;
  credentialId: string;
  transports: string[];
  host: string;
}

const [BYTES, TEXT, LIST] = [2, 3, 4];
const VERSION = 1;

/** How `age-encryption` names a credential, which it does only for those that it has made itself: a few CBOR items. */
export function identityOf({ credentialId, host, transports }: LogInPasskey): string {
  const item = (type: number, bytes: Uint8Array): number[] => [...headOf(type, bytes.length), ...bytes];
  const items = [
    VERSION,
    ...item(BYTES, base64urlnopad.decode(credentialId)),
    ...item(TEXT, utf8.decode(host)),
    ...headOf(LIST, transports.length),
    ...transports.flatMap((transport) => item(TEXT, utf8.decode(transport))),
  ];
  return bech32.encode("AGE-PLUGIN-FIDO2PRF-", bech32.toWords(new Uint8Array(items)), false).toUpperCase();
}

function headOf(type: number, length: number): number[] {
  if (length < 24) return [(type << 5) | length];
  return length < 256 ? [(type << 5) | 24, length] : [(type << 5) | 25, length >> 8, length & 255];
}
