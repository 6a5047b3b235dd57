// Sets an EPUB's documents as pages, and ties each link to its spot and each note to its mark.
import { truncate } from "@/core/text/plain";
import type { Block, BlockMark, Spot } from "../typesetting/block";
import { pagesOfBlocks, type TypesetPage } from "../typesetting/pages";
import { resolve } from "./epub-package";
import type { XhtmlDocument } from "./xhtml-blocks";

export type NamedDocument = XhtmlDocument & { name: string };

type Numbered = Block & { index: number; document: string };

const NOTE_LENGTH = 3000;
const NOTE_BLOCKS = 40;
/** Each mark holds a copy of its note, so a page has room for only so many. */
const NOTES_ON_A_PAGE = 20_000;
const MARKS_ON_A_PAGE = 600;
const LOOKS_LIKE_NOTE_MARK = /^[[({]?(\d{1,5}|[*†‡§]{1,3})[\])}]?$/;

export function pagesOfEpub(
  documents: NamedDocument[],
  pictureOf: (document: string, source: string) => Omit<NonNullable<Block["picture"]>, "alt"> | undefined,
): TypesetPage[] {
  const blocks: Numbered[] = [];
  const targets = new Map<string, { first: number; count: number }>();
  for (const { name, blocks: own, anchors } of documents) {
    targets.set(`${name}#`, { first: blocks.length, count: 1 });
    for (const [id, { first, count }] of anchors)
      targets.set(`${name}#${id}`, { first: blocks.length + first, count });
    for (const { source, alt = "", ...block } of own) {
      const picture = source === undefined ? undefined : pictureOf(name, source);
      blocks.push({
        ...block,
        picture: picture && { ...picture, alt },
        index: blocks.length,
        document: name,
      });
    }
  }

  const pages = [...pagesOfBlocks(blocks.filter(({ kind, picture }) => kind !== "picture" || picture))];
  const spots: (Spot | undefined)[] = blocks.map(() => undefined);
  for (const [at, page] of pages.entries()) {
    let offset = 0;
    for (const { index, text } of page.blocks) {
      spots[index] ??= { page: at + 1, offset };
      offset += text.length + 2;
    }
  }
  // A picture that is left out has the spot of what follows it.
  for (let index = spots.length - 2; index >= 0; index--) spots[index] ??= spots[index + 1];

  return pages.map((page) => {
    const room = { notes: NOTES_ON_A_PAGE, marks: MARKS_ON_A_PAGE };
    function tied(mark: BlockMark, { index, document, text }: Numbered): BlockMark | [] {
      if (mark.end <= mark.start || room.marks-- <= 0) return [];
      if (mark.style !== "link") return mark;
      const { url = "", start, end } = mark;
      if (/^https?:\/\//i.test(url))
        return URL.canParse(url) ? { style: "link", start, end, url: new URL(url).href } : [];
      const { name, id } = resolve(document, url);
      const target = targets.get(`${name}#${id}`);
      const to = target && spots[target.first];
      if (!to) return [];
      // A note's own number leads back, and stands at its start.
      const isNote =
        mark.note === "" ||
        (start > 0 && target.first > index && LOOKS_LIKE_NOTE_MARK.test(text.slice(start, end)));
      if (!isNote || room.notes <= 0) return { style: "link", start, end, to };
      const parts = blocks.slice(target.first, target.first + Math.min(target.count, NOTE_BLOCKS));
      const note = truncate(
        parts
          .map((part) => part.text.slice(0, NOTE_LENGTH + 2))
          .join("\n\n")
          .trim(),
        NOTE_LENGTH,
      );
      room.notes -= note.length;
      return { style: "link", start, end, to, note };
    }
    return {
      ...page,
      blocks: page.blocks.map((block) => ({
        ...block,
        index: undefined,
        document: undefined,
        marks: block.marks?.flatMap((mark) => tied(mark, block)),
      })),
    };
  });
}
