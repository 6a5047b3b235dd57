// Checked here, so that no other of the decoder's formats, such as SVG, is ever parsed.
const SIGNATURES: Record<string, RegExp> = {
  "image/jpeg": /^\xff\xd8\xff/,
  "image/png": /^\x89PNG/,
  "image/gif": /^GIF8[79]a/,
  "image/webp": /^RIFF.{4}WEBP/s,
  "image/heic": /^.{4}ftyp(hei[cx]|hev[cx]|mif1|msf1)/s,
};

/** By a file's first twelve bytes. */
export function pictureType(bytes: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 12));
  return Object.keys(SIGNATURES).find((name) => SIGNATURES[name]?.test(opening));
}
