import { bytesOf } from "@/core/formats/files/bytes";
import { Unreadable } from "@/core/formats/files/unreadable";
import { openZip } from "@/core/formats/files/zip";
import type { TypesetPage } from "../typesetting/pages";
import { readMarkup, readPackage, resolve } from "./epub-package";
import { pagesOfEpub, type NamedDocument } from "./epub-pages";
import { readPictures, type BookPicture } from "./epub-pictures";
import { checkTextSize } from "./size";
import { readXhtml, textOfBlocks } from "./xhtml-blocks";
import { addClassStyles, type ClassStyles } from "./xhtml-styles";

export interface BookFile {
  text: string;
  title?: string;
  author?: string;
  /** Without these, the pages are set from the text. */
  pages?: TypesetPage[];
  pictures?: BookPicture[];
  cover?: Buffer;
}

const MOST_FILES = 50_000;
const UNPACKED_MEGABYTES = 200;
const STYLE_SHEET_BYTES = 2 ** 20;
/** A book with more blocks, marks and anchors than this would not fit in memory, and is set from its text. */
const MOST_PARTS = 400_000;

export async function readEpub(bytes: Buffer): Promise<BookFile> {
  const archive = await openZip(bytesOf(bytes), MOST_FILES);
  const { title, author, spine, chapters, cover = "", styleSheets } = await readPackage(archive);
  if (spine.reduce((sum, name) => sum + archive.sizeOf(name), 0) > UNPACKED_MEGABYTES * 2 ** 20) {
    throw new Unreadable(`should unpack to at most ${UNPACKED_MEGABYTES} MB`, true);
  }

  const classes: ClassStyles = new Map();
  let cssRoom = STYLE_SHEET_BYTES;
  for (const name of styleSheets)
    if (archive.sizeOf(name) > 0 && (cssRoom -= archive.sizeOf(name)) >= 0)
      addClassStyles(classes, (await archive.read(name)).toString());

  const [texts, documents] = [[] as string[], [] as NamedDocument[]];
  let [size, parts] = [0, 0];
  for (const name of spine) {
    const titles = chapters.size > 0 ? (chapters.get(name) ?? new Map<string, string>()) : undefined;
    const { blocks, anchors } = readXhtml(
      await readMarkup(archive, name, UNPACKED_MEGABYTES),
      titles,
      classes,
    );
    const text = textOfBlocks(blocks);
    checkTextSize((size += Buffer.byteLength(text)));
    if (text) texts.push(text);
    parts = blocks.reduce((sum, { marks = [] }) => sum + 1 + marks.length, parts + anchors.size);
    if (parts > MOST_PARTS) documents.length = 0;
    else documents.push({ name, blocks, anchors });
  }

  const sources = documents.flatMap(({ name, blocks }) =>
    blocks.flatMap(({ source }) => (source ? resolve(name, source).name : [])),
  );
  const pictures = await readPictures(archive, new Set([cover, ...sources]));
  const pictureOf: Parameters<typeof pagesOfEpub>[1] = (name, source) => {
    const found = pictures.get(resolve(name, source).name);
    return found && { number: found.number, width: found.width, height: found.height };
  };
  return {
    ...{ title, author, text: `${texts.join("\n\n")}\n` },
    pages: parts > MOST_PARTS ? undefined : pagesOfEpub(documents, pictureOf),
    pictures: [...pictures.values()],
    cover: pictures.get(cover)?.bytes,
  };
}
