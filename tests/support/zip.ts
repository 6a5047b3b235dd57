import { buffer } from "node:stream/consumers";
import yazl from "yazl";
import { bytesOf } from "@/core/formats/files/bytes";
import { openZip } from "@/core/formats/files/zip";

/** Packed by another library than the one that the product writes with. */
export function zipOf(files, options?) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end(options);
  return buffer(zip.outputStream);
}

export async function unzip(bytes) {
  const { names, read } = await openZip(bytesOf(bytes), 10_000);
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await read(name)])));
}

/** Tiny notes that each say they unpack to this size. */
export async function archiveClaiming(size, count) {
  const zip = await zipOf(
    Object.fromEntries(Array.from({ length: count }, (_, day) => [`2020-01-0${day + 1}.md`, "x"])),
  );
  for (let at = 0; (at = zip.indexOf("PK\x01\x02", at + 1)) > 0;) zip.writeUInt32LE(size, at + 24);
  return zip;
}
