import type { EntryRecord } from "../record";
import { parseYaml } from "./yaml";

const OPENING = /^\s*---[ \t]*\n/;
const CLOSING = /(?<=^|\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
/** In other people's notes, a block longer than this is text between two rules. */
const LONGEST = 100_000;

/** What is no YAML stays in the body. */
export function splitFrontMatter(
  note: string,
  longest = LONGEST,
): {
  fields: Record<string, unknown>;
  body: string;
  broken?: boolean;
} {
  const start = OPENING.exec(note)?.[0].length;
  const closing = start && CLOSING.exec(note.slice(start));
  if (!closing || closing.index > longest) return { fields: {}, body: note };
  const yaml = note.slice(start, start + closing.index);
  try {
    const fields = parseYaml(yaml) ?? {};
    if (typeof fields !== "object" || Array.isArray(fields)) return { fields: {}, body: note };
    return {
      fields: fields as Record<string, unknown>,
      body: note.slice(start + closing.index + closing[0].length),
    };
  } catch {
    // Its date is most often still there to be read.
    const [, name = "", date] = /^(date|created): *["']?([^"'\n]+)/im.exec(yaml) ?? [];
    return { fields: date ? { [name]: date } : {}, body: note, broken: true };
  }
}

/** By their names in lower case, with no space or dash. A reader marks those that it has `taken`. */
export type Fields = Record<string, { name: string; value: unknown; taken?: boolean } | undefined>;

export function keyedFields(fields: [name: string, value: unknown][]): Fields {
  return Object.fromEntries(
    fields.map(([name, value]) => [name.toLowerCase().replace(/[ _-]/g, ""), { name, value }]),
  );
}

export function textOfField(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOfField).filter(Boolean).join(", ");
  if (value && typeof value === "object")
    return Object.entries(value)
      .map(([name, inner]) => `${name}: ${textOfField(inner)}`)
      .join(", ");
  return typeof value === "string" ? value.trim() : "";
}

/** The text of the first of these fields that has any. */
export function takeField(fields: Fields, ...names: string[]): string {
  const field = names.map((name) => fields[name]).find((one) => textOfField(one?.value));
  if (field) field.taken = true;
  return textOfField(field?.value);
}

/** What a note's fields say of it, besides its date and title. Those that are left become details. */
export function factsOf(
  fields: Fields,
): Pick<EntryRecord, "timeZone" | "tags" | "mood" | "starred" | "journal" | "place" | "details"> {
  const take = (...names: string[]): string => takeField(fields, ...names);
  const splitWords = (tags: string): string[] => tags.split(tags.includes(",") ? "," : /\s+/);
  return {
    timeZone: take("timezone"),
    tags: Array.isArray(fields.tags?.value) ? take("tags").split(", ") : splitWords(take("tags", "tag")),
    mood: take("mood"),
    starred: /^(true|yes)$/i.test(take("starred", "favorite", "favourite")),
    journal: take("journal"),
    place: (fields.place ?? fields.location) ? { name: take("place", "location") } : undefined,
    details: Object.fromEntries(
      Object.values(fields).flatMap((field) =>
        field && !field.taken ? [[field.name, textOfField(field.value)]] : [],
      ),
    ),
  };
}
