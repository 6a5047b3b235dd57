import { termLineOf } from "@/core/search/terms";
import type { Block } from "./block";

const DIVISION =
  "chapter|book|part|volume|canto|act|letter|stave|chapitre|livre|kapitel|cap[ií]tulo|capitolo|глава|часть";
const NUMBER = String.raw`\d+|[ivxlc]+|(the )?(one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|(twen|thir|for|fif)ty(-\w+)?|first|second|third|\w+th|last)`;
const MONTH = "january|february|march|april|may|june|july|august|september|october|november|december";

const TITLES = [
  // After the number comes the end, a stop or a capital: "Part one of the plan" is a sentence.
  new RegExp(String.raw`^(${DIVISION})\s+(${NUMBER})(?=$|\s*[.:—–-]|\s)`, "iu"),
  /^(prologue|epilogue|preface|foreword|introduction|afterword|appendix)\.?$/i,
  new RegExp(String.raw`^(${MONTH}),? \d{4}([-–]\d{2,4})?\.?$`, "i"),
  /^第[\d０-９〇○零一二三四五六七八九十百千]+[回章卷巻部話](?=$|\s)/,
];

/** So many titles in a row are a list of contents. */
const LIST_LENGTH = 4;
const MAX_RUN = 5000;

/** Finds the chapters of a text that marks none, by how their titles are worded. */
export function* withChapters(blocks: Iterable<Block>): Generator<Block> {
  let run: Block[] = [];
  for (const block of blocks) {
    const isTitle = openingOf(block) !== undefined;
    if (isTitle) run.push(block);
    if (isTitle && run.length < MAX_RUN) continue;
    yield* settle(run);
    run = [];
    if (!isTitle) yield block;
  }
  yield* settle(run);
}

function settle(run: Block[]): Block[] {
  // The first chapter may follow the list at once, and then it repeats a line of the list.
  const openings = run.map(openingOf);
  const repeat = openings.findLastIndex((opening, at) => at > 0 && opening === openings[0]);
  const listEnd =
    repeat > 0 && run.length - repeat < LIST_LENGTH ? repeat : run.length >= LIST_LENGTH ? run.length : 0;
  return run.map((block, at) =>
    at < listEnd ? block : { kind: "chapter", text: block.text.replace(/\s+/g, " ") },
  );
}

/** The terms that make a block a title, such as "chapter 12". */
function openingOf({ kind, text }: Block): string | undefined {
  if ((kind !== "prose" && kind !== "lines") || text.length > 160 || text.split("\n").length > 2)
    return undefined;
  const opening = TITLES.map((pattern) => pattern.exec(text)?.[0]).find(Boolean);
  const isSentence = opening && (/^\p{Ll}/u.test(text) || /^ \p{Ll}/u.test(text.slice(opening.length)));
  return opening && !isSentence ? termLineOf(opening) : undefined;
}
