import { bytesOf } from "@/core/formats/files/bytes";
import { Unreadable } from "@/core/formats/files/unreadable";
import { openZip } from "@/core/formats/files/zip";
import { readMarkup, readPackage } from "./epub-package";
import { checkTextSize } from "./size";
import { textOfXhtml } from "./xhtml";

export interface BookFile {
  text: string;
  title?: string;
  author?: string;
}

const MOST_FILES = 50_000;
const UNPACKED_MEGABYTES = 200;

/** An EPUB's words, with a Markdown heading for each chapter, so that the text alone holds its contents. */
export async function readEpub(bytes: Buffer): Promise<BookFile> {
  const archive = await openZip(bytesOf(bytes), MOST_FILES);
  const { title, author, spine, chapters } = await readPackage(archive);
  if (spine.reduce((sum, name) => sum + archive.sizeOf(name), 0) > UNPACKED_MEGABYTES * 2 ** 20) {
    throw new Unreadable(`should unpack to at most ${UNPACKED_MEGABYTES} MB`, true);
  }

  const parts: string[] = [];
  let size = 0;
  for (const name of spine) {
    const titles = chapters.size > 0 ? (chapters.get(name) ?? new Map<string, string>()) : undefined;
    const text = textOfXhtml(await readMarkup(archive, name, UNPACKED_MEGABYTES), titles);
    checkTextSize((size += Buffer.byteLength(text)));
    if (text) parts.push(text);
  }
  return { title, author, text: `${parts.join("\n\n")}\n` };
}
