import { keyedFields } from "../parsing/front-matter";
import { outsideCode, wholeText } from "../parsing/lines";
import type { Reader } from "../record";
import { readNote } from "./markdown";

const PROPERTY = /^\s*(?:- )?([\p{L}\d_.-]{1,60}):: ?(.*)$/u;
/** How Logseq shows a block, or knows it again. */
const OF_THE_APP = /^(id|collapsed|heading|background-color|logseq\..*|query-.*|ls-type|hl-.*|card-.*)$/;

export const read: Reader = async function* (file, context) {
  const lines = (await wholeText(file)).split("\n");
  const end = lines.findIndex((line) => !PROPERTY.test(line));
  const properties = lines.splice(0, end < 0 ? lines.length : end).flatMap((line): [string, unknown][] => {
    const [, name = "", value = ""] = PROPERTY.exec(line) ?? [];
    const words = value.replace(/#?\[\[|\]\]/g, "");
    return OF_THE_APP.test(name) ? [] : [[name, name === "tags" ? words.split(",") : words]];
  });

  const tags: string[] = [];
  const body = outsideCode(withoutBookkeeping(lines).join("\n"), (words) =>
    words
      .replace(/#\[\[([^[\]\n]{1,300})\]\]/g, (_tag, name: string) => (tags.push(name), name))
      .replace(/(?<=\))\{:(?:height|width) [^{}\n]{0,60}\}/g, "")
      .replace(/\^\^([^^\n]{1,2000})\^\^/g, "==$1==")
      .replace(
        /^([ \t]{0,80}- )(TODO|DOING|NOW|LATER|WAITING|DONE) /gm,
        (_task, bullet: string, state: string) => `${bullet}[${state === "DONE" ? "x" : " "}] `,
      ),
  );
  const note = await readNote(file, context, keyedFields(properties), body);
  yield note.kind === "entry" ? { ...note, tags: [...(note.tags ?? []), ...tags] } : note;
};

/** A property that the writer gave a block stays, as words. */
function withoutBookkeeping(lines: string[]): string[] {
  let [isInLogbook, isInCode] = [false, false];
  return lines.flatMap((line, at) => {
    const words = line.trim();
    if (/^(- )?```[^`]*$/.test(words)) isInCode = !isInCode;
    if (isInCode) return line;
    if (words === ":LOGBOOK:" || (isInLogbook && /^(:END:$|CLOCK:|\* State )/.test(words))) {
      isInLogbook = words !== ":END:";
      return [];
    }
    const name = PROPERTY.exec(line)?.[1];
    if (name) return OF_THE_APP.test(name) ? [] : line.replace("::", ":");
    const hasChildren =
      (lines[at + 1] ?? "").search(/\S/) > line.indexOf("-") && !PROPERTY.test(lines[at + 1] ?? "");
    return words === "-" && !hasChildren ? [] : line;
  });
}
