// Markdown's marks depend on their neighbours. So each spelling is read back, and the plainest that is right is taken.
import type { Env } from "markdown-it";
import { readInline, type InlineFormat, type Mark, type Run } from "./runs";

const USUAL: Record<InlineFormat, string> = { bold: "**", italic: "*", strike: "~~", highlight: "==" };

/** From the plainest to one that is always right. */
const SPELLINGS = ["as written", "usual", "escaped", "sparingly guarded", "guarded"] as const;
type Spelling = (typeof SPELLINGS)[number];

const SIGNS = /[\\`*_[\]<~]|&(?=#?\w*(;|$))|=(?==|$)|^=|!$/g;
const LETTER = String.raw`[^\s\p{P}\p{S}]`;
const [FIRST_LETTER, LAST_LETTER] = [new RegExp(`^${LETTER}`, "u"), new RegExp(`${LETTER}$`, "u")];

export function markOf(format: InlineFormat): Mark {
  return { format, open: USUAL[format], close: USUAL[format] };
}

export function linkTo(address: string): Mark {
  const safe = address.replace(/[\s()<>\\|"]|&(?=#?\w+;)/g, (sign) =>
    sign === "&" ? "&amp;" : /[()]/.test(sign) ? `%${sign.charCodeAt(0).toString(16)}` : encodeURI(sign),
  );
  const close = `](${safe})`;
  // The parser has its own spelling of an address, and marks are compared by that.
  return { format: "link", open: "[", close, address: readInline(`[a${close}`).spans[0]?.mark.address };
}

export function writeRuns(runs: Run[], env?: Env): string {
  let text = "";
  for (const spelling of SPELLINGS) if (readsAs((text = spelled(runs, spelling)), runs, env)) break;
  return text;
}

export function readsAs(source: string, runs: Run[], env?: Env): boolean {
  return meaningOf(readInline(source, env).runs) === meaningOf(runs);
}

/** The words, and before each the formats if they differ from the last. A space has no format to speak of. */
function meaningOf(runs: Run[]): string {
  let [meaning, last] = ["", ""];
  for (const { text, marks } of runs) {
    const formats = [...new Set(marks.map(keyOf))].sort().join();
    if (formats === last || !/\S/.test(text)) meaning += text;
    else [meaning, last] = [meaning + text.replace(/(?=\S)/, () => `\0${formats}\0`), formats];
  }
  return meaning;
}

function keyOf({ format, address = "" }: Mark): string {
  return format + address;
}

function has({ marks }: Run, mark: Mark): boolean {
  return marks.some((one) => one.format === mark.format && one.address === mark.address);
}

function spelled(runs: Run[], spelling: Spelling): string {
  const pieces = runs.flatMap(apartFromSpaces);
  const isGuarded = spelling.endsWith("guarded");
  const sign = (mark: Mark, side: "open" | "close"): string => {
    if (mark.format === "link" || spelling === "as written") return mark[side];
    return mark.format === "italic" && isGuarded ? "_" : USUAL[mark.format];
  };
  /** Beside a letter, a mark may not count. An entity reads as the letter, and counts as a sign. */
  const guard = (words: string, letter: RegExp, marks: Mark[]): string =>
    isGuarded && marks.some(({ format }) => format !== "link")
      ? words.replace(letter, (one) => `&#${one.codePointAt(0) ?? 0};`)
      : words;

  const written: string[] = [];
  const open: Mark[] = [];
  let gap: Run[] = [];
  // A mark must touch a word, so each closes before a gap and opens after it.
  for (const [at, piece] of [...pieces, undefined].entries()) {
    if (piece && isSpace(piece)) {
      gap.push(piece);
      continue;
    }
    const ending = open.findIndex((mark) => !piece || ![...gap, piece].every((one) => has(one, mark)));
    const closing = ending < 0 ? [] : open.splice(ending).reverse();
    const opening = (piece?.marks ?? [])
      .filter(
        (mark, index, all) => ![...open, ...all.slice(0, index)].some((one) => keyOf(one) === keyOf(mark)),
      )
      .map((mark) => ({ mark, until: endOf(pieces, at, mark) }))
      .sort((a, b) => b.until - a.until)
      .map(({ mark }) => mark);
    open.push(...opening);

    const [only, ...more] = [...closing, ...opening];
    const isBetweenLetters = LAST_LETTER.test(written.at(-1) ?? "") && FIRST_LETTER.test(piece?.source ?? "");
    const isSafe =
      spelling !== "guarded" && isBetweenLetters && more.length === 0 && only?.format !== "italic";
    const touches = gap.length === 0 && !isSafe;
    written.push(guard(written.pop() ?? "", LAST_LETTER, touches ? opening : []));
    written.push(
      ...closing.map((mark) => sign(mark, "close")),
      ...gap.map(({ source }) => source),
      ...opening.map((mark) => sign(mark, "open")),
      piece ? guard(sourceOf(piece, spelling), FIRST_LETTER, touches ? closing : []) : "",
    );
    gap = [];
  }
  return written.join("");
}

function endOf(pieces: Run[], from: number, mark: Mark): number {
  let at = from;
  while (pieces[at] && has(pieces[at] as Run, mark)) at++;
  return at;
}

function isSpace({ kind, text }: Run): boolean {
  return kind !== "code" && !/\S/.test(text);
}

function apartFromSpaces(run: Run): Run[] {
  // A letter that was guarded may no longer need it.
  const isLetter = run.kind === "sign" && /^&#\d+;$/.test(run.source) && FIRST_LETTER.test(run.text);
  if (run.kind !== "text" && !isLetter) return [run];
  const words = run.text.trim();
  const start = run.text.indexOf(words);
  return [run.text.slice(0, start), words, run.text.slice(start + words.length)]
    .filter(Boolean)
    .map((text) => ({ kind: "text", text, source: text, marks: run.marks }));
}

function sourceOf({ kind, source }: Run, spelling: Spelling): string {
  if (spelling === "as written" || spelling === "usual") return source;
  if (kind === "address") return `<${source}>`;
  if (kind !== "text") return source;
  return source.replace(SIGNS, "\\$&").replace(spelling.endsWith("guarded") ? /:(?=\/\/)/g : /(?!)/, "\\:");
}
