import { isoCBOR } from "@simplewebauthn/server/helpers";
import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";

const [PRESENT, VERIFIED, HAS_CREDENTIAL] = [0x01, 0x04, 0x40];
const sha256 = (bytes) => createHash("sha256").update(bytes).digest();
const text = (bytes) => Buffer.from(bytes).toString("base64url");

/** One passkey, and a browser around it that can be made to say what a real one would not. */
export function newAuthenticator(home = "https://diary.example") {
  const [id, { privateKey, publicKey }] = [
    randomBytes(32),
    generateKeyPairSync("ec", { namedCurve: "P-256" }),
  ];
  const answerOf = (
    type,
    challenge,
    flags,
    more,
    { origin = home, host = new URL(home).hostname, isVerified = true },
  ) => {
    const clientData = Buffer.from(JSON.stringify({ type, challenge, origin }));
    const head = [...sha256(host), flags | PRESENT | (isVerified ? VERIFIED : 0), 0, 0, 0, 0];
    return { clientData, authData: Buffer.from([...head, ...more]) };
  };
  const credential = (response) => ({
    id: text(id),
    rawId: text(id),
    type: "public-key",
    clientExtensionResults: {},
    response,
  });

  return {
    create({ challenge }, lies = {}) {
      const { x, y } = publicKey.export({ format: "jwk" });
      const point = (part) => new Uint8Array(Buffer.from(part, "base64url"));
      const key = isoCBOR.encode(
        new Map<number, number | Uint8Array>([
          [1, 2],
          [3, -7],
          [-1, 1],
          [-2, point(x)],
          [-3, point(y)],
        ]),
      );
      const made = [...Buffer.alloc(16), 0, id.length, ...id, ...key];
      const { clientData, authData } = answerOf("webauthn.create", challenge, HAS_CREDENTIAL, made, lies);
      const attestation = new Map(
        Object.entries({ fmt: "none", attStmt: new Map(), authData: new Uint8Array(authData) }),
      );
      return credential({
        clientDataJSON: text(clientData),
        attestationObject: text(isoCBOR.encode(attestation)),
      });
    },
    get({ challenge }, lies = {}) {
      const { clientData, authData } = answerOf("webauthn.get", challenge, 0, [], lies);
      const signature = sign("sha256", Buffer.concat([authData, sha256(clientData)]), privateKey);
      return credential({
        clientDataJSON: text(clientData),
        authenticatorData: text(authData),
        signature: text(signature),
      });
    },
  };
}
