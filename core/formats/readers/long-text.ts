import { daysOf } from "../parsing/days";
import { withEmbeds } from "../parsing/embeds";
import { linesOf } from "../parsing/lines";
import type { Reader } from "../record";

export const read: Reader = async function* (file, { source, dateOrder }) {
  const text = { lines: () => linesOf(file), wordsOf: (line: string) => line, unit: "line" };
  for await (const day of daysOf(text, dateOrder)) {
    if (day.kind === "warning") yield day;
    else {
      const { where, when, warnings, lines } = day;
      yield { kind: "entry", where, when, warnings, ...withEmbeds(lines.join("\n"), file, source) };
    }
  }
};
