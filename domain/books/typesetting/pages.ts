import { truncate } from "@/core/text/plain";
import { partOf, widthOf, type Block } from "./block";
import { blocksOf } from "./blocks";
import { withChapters } from "./chapters";

export interface TypesetPage<One extends Block = Block> {
  blocks: One[];
  chapter: string | null;
  opensChapter: boolean;
}

/** In columns: about 550 English words. */
const PAGE_SIZE = 3200;
const LINE = 60;
const PICTURE_SIZE = 800;
/** Keeps a text that is nothing but headings from becoming millions of pages. */
const MAX_CHAPTERS = 5000;

/** Pages depend on the text alone and not on a screen, so a page's number is the same on every device. */
export function pagesOf(text: string): Generator<TypesetPage> {
  const marksChapters = /^##? \S[^]*?\n##? \S/m.test(text);
  return pagesOfBlocks(marksChapters ? blocksOf(text) : withChapters(blocksOf(text)));
}

export function* pagesOfBlocks<One extends Block>(blocks: Iterable<One>): Generator<TypesetPage<One>> {
  let page: TypesetPage<One> = { blocks: [], chapter: null, opensChapter: false };
  let room = PAGE_SIZE;
  let chapters = 0;

  function* turn(): Generator<TypesetPage<One>> {
    if (page.blocks.length > 0) yield page;
    page = { blocks: [], chapter: page.chapter, opensChapter: false };
    room = PAGE_SIZE;
  }

  for (let block of blocks) {
    const followsTitles = page.blocks.length > 0 && page.blocks.length < 3 && page.blocks.every(isTitle);
    if (block.kind === "chapter" && chapters++ < MAX_CHAPTERS) {
      // A part's title shares its page with its first chapter.
      if (!followsTitles) yield* turn();
      const title = truncate(block.text.replace(/[_*]/g, ""), 150);
      page.chapter = followsTitles && page.opensChapter ? `${page.chapter ?? ""} · ${title}` : title;
      page.opensChapter = true;
    } else if (isTitle(block) && room < 5 * LINE) yield* turn();

    while (sizeOf(block.text.slice(0, room + 1)) > room) {
      // A paragraph is split only when moving it whole would leave much of the page empty.
      if (room > PAGE_SIZE * 0.3) {
        const cut = cutWithin(block.text, room);
        const { text } = block;
        page.blocks.push(partOf(block, 0, text.slice(0, cut).trimEnd().length));
        block = partOf(block, text.length - text.slice(cut).trimStart().length, text.length);
      }
      yield* turn();
    }
    page.blocks.push(block);
    room = Math.max(0, room - (block.picture ? PICTURE_SIZE : sizeOf(block.text)) - LINE / 2);
    if (room === 0 || block.endsPage) yield* turn();
  }
  yield* turn();
}

function isTitle({ kind }: Block): boolean {
  return kind === "chapter" || kind === "heading";
}

function sizeOf(text: string): number {
  return widthOf(text) + (text.split("\n").length - 1) * (LINE / 2);
}

/** The best place to end a page: a line's end, else a sentence's, else a word's, else a letter's. */
function cutWithin(text: string, room: number): number {
  let length = Math.min(room, text.length - 1);
  while (sizeOf(text.slice(0, length)) > room) length = Math.floor(length * 0.9);
  const fitting = text.slice(0, length);
  for (const boundary of [/\n/g, /(?<!\b\p{Lu}\p{Ll}{0,2})[.!?][”’"']? |[。！？]」?/gu, /\s/g, /\p{P}/gu]) {
    const last = [...fitting.matchAll(boundary)].at(-1);
    if (last && last.index > length / 2) return last.index + last[0].length;
  }
  return new Intl.Segmenter().segment(text.slice(0, length + 2)).containing(length)?.index || length;
}
