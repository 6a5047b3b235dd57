import { dateReader, looksLikeDate } from "../parsing/dates";
import { withEmbeds } from "../parsing/embeds";
import { factsOf, keyedFields } from "../parsing/front-matter";
import { outsideCode, sectionsOf, withTitle } from "../parsing/lines";
import { NO_DATE, skipped, type Reader } from "../record";
import { unescape } from "./day-one";

/** An editor may have turned its tabs into spaces. */
const FIELD = /^(?:\t(\p{L}[\p{L} ]{1,19}):\t| {2,8}(\p{L}{2,20}): +)(.*)$/u;

export const read: Reader = async function* (file, { source, dateOrder }) {
  const fieldIn = (line: string): [name: string, value: string] => {
    const [, name, spacedName, value = ""] = FIELD.exec(line) ?? [];
    return [name ?? spacedName ?? "", value];
  };
  // The first field is the date, in the language of the app.
  const [dateName] = fieldIn(file.opening.split("\n").find(Boolean) ?? "");
  const sections = (): ReturnType<typeof sectionsOf> =>
    sectionsOf(file, (line) => fieldIn(line)[0] === dateName);
  const dateIn = (heading = ""): string => clockOnly(fieldIn(heading)[1]);
  const readDate = dateReader(dateOrder, async function* () {
    for await (const { heading } of sections()) yield dateIn(heading);
  });

  for await (const { line, heading, body } of sections()) {
    if (!heading) continue;
    const [where, when, lines] = [`line ${line}`, await readDate(dateIn(heading)), body.split("\n")];
    if (!when) {
      yield skipped(where, NO_DATE);
      continue;
    }
    const fields = lines
      .splice(
        0,
        lines.findIndex((one) => !FIELD.test(one)),
      )
      .map(fieldIn);
    const photos = fields.flatMap(([name, value]) => (name === "Photo" ? `![](<${value}>)` : []));
    const others = fields.filter(([name]) => name !== "Photo");
    const text = [outsideCode(lines.join("\n"), unescape).trimEnd(), ...photos].join("\n\n");
    const { content, media } = withEmbeds(text, file, source);
    yield {
      ...{ kind: "entry", where, when, media, ...withTitle(content) },
      ...factsOf(
        keyedFields(others.map(([name, value]) => [name, name === "Tags" ? value.split(",") : value])),
      ),
    };
  }
};

/** The time is the writer's own, and the zone after it only an abbreviation or an offset. */
function clockOnly(written: string): string {
  const bare = written.trim().replace(/\s(?![AP]M$)(\p{Lu}{2,5}([+−-][\d:]+)?|[+-]\d{4})$/u, "");
  return looksLikeDate(bare) ? bare : written;
}
