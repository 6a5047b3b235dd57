import { buffer } from "node:stream/consumers";
import yazl from "yazl";
import { bytesOf } from "@/domain/files/bytes";
import { openZip } from "@/domain/files/zip";

/** Packed by another library than the one that the product writes with. */
export function zipOf(files) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}

export async function unzip(bytes) {
  const { names, read } = await openZip(bytesOf(bytes), 10_000);
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await read(name)])));
}
