export const ANY_FILE = "application/octet-stream";

/** Enough for any signature, and too little for a ZIP's contents to cost anything. */
const SAMPLE_BYTES = 4100;

/** From a file's first piece and its last. Its name is never asked. */
export async function mediaTypeOf(first: Buffer, last: Buffer): Promise<string> {
  const { fileTypeFromBuffer } = await import("file-type");
  const found = await fileTypeFromBuffer(first.subarray(0, SAMPLE_BYTES)).catch(() => undefined);
  const [type = ANY_FILE] = found?.mime.split(";") ?? [];
  return type.startsWith("video/") && hasOnlySound(type, Buffer.concat([first, last]).toString("latin1"))
    ? type.replace("video/", "audio/").replace(/quicktime|x-m4v/, "mp4")
    : type;
}

/** A voice memo comes in the same container as a film. Only the list of its tracks, at either end, tells them apart. */
function hasOnlySound(type: string, ends: string): boolean {
  const [sound, picture] = /webm|matroska/.test(type)
    ? [/\x86.A_[A-Z]{3}/s, /\x86.V_[A-Z]{2}/s]
    : [/hdlr.{8}soun/s, /hdlr.{8}vide|\0\0\0.(stss|ctts)/s];
  // Of a list that is only partly in view, the picture's track may be the part that is not.
  return sound.test(ends) && !picture.test(ends) && (/webm|matroska/.test(type) || ends.includes("mvhd"));
}
