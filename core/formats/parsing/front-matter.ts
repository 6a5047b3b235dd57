import { parse } from "yaml";

const FRONT_MATTER = /^\s*---[ \t]*\n((?:[^\n]*\n){0,2000}?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;

/** Every value is text, since a parser that makes dates would shift the day. What is no YAML stays in the body. */
export function splitFrontMatter(note: string): {
  fields: Record<string, unknown>;
  body: string;
  broken?: boolean;
} {
  const [block, yaml = ""] = FRONT_MATTER.exec(note) ?? [];
  if (!block) return { fields: {}, body: note };
  try {
    const fields: unknown = parse(yaml, { schema: "failsafe", logLevel: "error", uniqueKeys: false }) ?? {};
    if (typeof fields !== "object" || Array.isArray(fields)) return { fields: {}, body: note };
    return { fields: fields as Record<string, unknown>, body: note.slice(block.length) };
  } catch {
    // Its date is most often still there to be read.
    const [, name = "", date] = /^(date|created): *["']?([^"'\n]+)/im.exec(yaml) ?? [];
    return { fields: date ? { [name]: date } : {}, body: note, broken: true };
  }
}
