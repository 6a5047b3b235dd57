// AES-GCM, for what a device keeps of sealed entries for itself. Opening ten thousand age files at each unlock would be too slow.

const NONCE_BYTES = 12;

export function cipherKeyOf(bits: ArrayBuffer): Promise<CryptoKey> {
  return crypto.subtle.importKey("raw", bits, "AES-GCM", false, ["encrypt", "decrypt"]);
}

/** `place` says where it is kept, and it opens nowhere else. */
export async function encrypt(
  key: CryptoKey,
  place: string,
  bytes: Uint8Array,
): Promise<Uint8Array<ArrayBuffer>> {
  const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
  const cipher = await crypto.subtle.encrypt(recipeOf(iv, place), key, bytes as BufferSource);
  const whole = new Uint8Array(NONCE_BYTES + cipher.byteLength);
  whole.set(iv);
  whole.set(new Uint8Array(cipher), NONCE_BYTES);
  return whole;
}

export async function decrypt(
  key: CryptoKey,
  place: string,
  whole: Uint8Array,
): Promise<Uint8Array<ArrayBuffer>> {
  const [iv, cipher] = [whole.subarray(0, NONCE_BYTES), whole.subarray(NONCE_BYTES)];
  return new Uint8Array(await crypto.subtle.decrypt(recipeOf(iv, place), key, cipher as BufferSource));
}

function recipeOf(iv: Uint8Array, place: string): AesGcmParams {
  return { name: "AES-GCM", iv: iv as BufferSource, additionalData: new TextEncoder().encode(place) };
}
