import { addToGroup } from "../../groups";
import { Unreadable } from "../files/unreadable";
import { parseWhen } from "../parsing/dates";
import { markdownOfHtml } from "../parsing/html";
import { placeOf } from "../parsing/json";
import { checkRecordSize } from "../parsing/limits";
import { Spool, type Spooled } from "../parsing/spool";
import { xmlEvents } from "../parsing/xml";
import { marker, NO_DATE, skipped, type ImportRecord, type Media, type Reader } from "../record";
import { stemOf } from "../source";

interface Note {
  /** The text of each element, by its name. */
  fields: Map<string, string[]>;
  resources: { name: string; file?: Spooled }[];
}

const DETAILS = { author: "Author", "source-url": "Source" };

export const read: Reader = async function* (file) {
  const spool = new Spool();
  const open: string[] = [];
  let [note, text, count, size] = [emptyNote(), "", 0, 0];
  try {
    for await (const events of xmlEvents(file))
      for (const event of events) {
        if ("opens" in event) {
          open.push(event.opens);
          text = "";
          if (event.opens === "resource") note.resources.push({ name: "" });
        } else if ("text" in event) {
          if (open.at(-1) === "data") await spool.addBase64(event.text);
          else if (!/^(recognition|alternate-data)$/.test(open.at(-1) ?? "")) {
            text += event.text;
            checkRecordSize((size += event.text.length));
          }
        } else if (open.pop() === "note") {
          yield recordOf(note, `note ${++count}`, stemOf(file.path));
          [note, size] = [emptyNote(), 0];
          spool.clear();
        } else {
          const resource = open.includes("resource") ? note.resources.at(-1) : undefined;
          const { closes } = event;
          if (closes === "data") Object.assign(resource ?? {}, { file: await spool.finishFile() });
          else if (resource && closes === "mime")
            resource.name ||= `attachment.${text.trim().replace(/.*\//, "")}`;
          else if (resource && closes === "file-name") resource.name = text.trim() || resource.name;
          else if (!resource)
            addToGroup(note.fields, open.includes("task") ? `task ${closes}` : closes, text);
          text = "";
        }
      }
  } finally {
    await spool.close();
  }
  if (open.length > 0) throw new Unreadable(`is cut short: it ends after note ${count}`);
};

function emptyNote(): Note {
  return { fields: new Map(), resources: [] };
}

function recordOf({ fields, resources }: Note, where: string, journal: string): ImportRecord {
  const field = (name: string): string => fields.get(name)?.[0]?.trim() ?? "";
  const when = parseWhen(field("created"), "dmy") ?? parseWhen(field("updated"), "dmy");
  if (!when) return skipped(where, NO_DATE);

  const media: Media[] = resources.map(({ name, file }) => ({ name, file }));
  const byHash = new Map(resources.map(({ file }, index) => [file?.md5, index] as const).reverse());
  const imageOf = (source: string): string | undefined => {
    const hash = /^en-media:(\w*)$/.exec(source)?.[1]?.toLowerCase();
    if (hash === undefined) return undefined;
    return marker(byHash.get(hash) ?? media.push({ name: `attachment ${hash}`, file: undefined }) - 1);
  };
  const enml = field("content");
  // An HTML parser would not close Evernote's own elements by their slash.
  const html = enml
    .replace(/^[^]*?<en-note[^<>]*>|<\/en-(note|media|todo)>/g, "")
    .replace(/<en-media\b[^<>]*>/g, (tag) => `<img src="en-media:${/hash=["'](\w+)/.exec(tag)?.[1] ?? ""}">`)
    .replace(/<en-todo\b/g, "<input")
    .replace(/<en-crypt\b[^<]*<\/en-crypt>/g, "(encrypted text)")
    .replace(/<(a|div|span|p|b|i|u|td|li|title)\b([^<>]*)\/>/g, "<$1$2></$1>");
  const tasks = (fields.get("task title") ?? []).map(
    (title, index) =>
      `- [${fields.get("task taskStatus")?.[index] === "completed" ? "x" : " "}] ${title.trim()}`,
  );

  return {
    kind: "entry",
    where,
    when,
    title: field("title"),
    content: [markdownOfHtml(html, imageOf), tasks.join("\n")].filter(Boolean).join("\n\n"),
    journal,
    tags: fields.get("tag"),
    place: placeOf([field("place-name")], parseFloat(field("latitude")), parseFloat(field("longitude"))),
    details: Object.fromEntries(Object.entries(DETAILS).map(([name, label]) => [label, field(name)])),
    media,
    warnings: enml.includes("<en-crypt")
      ? ["its encrypted text is left out. Decrypt it in Evernote and export again"]
      : [],
  };
}
