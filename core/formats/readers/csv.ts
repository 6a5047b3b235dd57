import { dateReader, looksLikeDate, parseClock, parseNumberAsWhen } from "../parsing/dates";
import { trimmed } from "../parsing/lines";
import { findTable, nameOf, rowsOf, type Role, type Table } from "../parsing/table";
import { skipped, type Context, type EntryRecord, type Format, type ImportRecord } from "../record";
import type { TextFile } from "../source";

/** Daylio says the date again in these, in the phone's language. */
const DATE_AGAIN = ["date", "weekday", "year"];

const PROSE = /(\S+\s+){4}\S|\p{L}{20}/u;

export const daylio: Format = { name: "Daylio", recognises: (file) => isDaylio(findTable(file)), read };

export const csv: Format = { name: "CSV", recognises: (file) => Boolean(findTable(file)), read };

function isDaylio(table: Table | undefined): boolean {
  return ["mood", "activities", "note"].every((name) => table?.header.map(nameOf).includes(name));
}

async function* read(file: TextFile, { dateOrder }: Context): AsyncGenerator<ImportRecord> {
  const table = findTable(file);
  if (!table) return;
  const { header, columns, delimiter } = table;
  const [fromDaylio, names] = [isDaylio(table), header.map(nameOf)];
  const others = [...header.keys()].filter(
    (column) =>
      !Object.values(columns).includes(column) && !(fromDaylio && DATE_AGAIN.includes(names[column] ?? "")),
  );
  const dateIn = (cells: string[]): string => {
    const [date = "", year] = [cells[columns.date ?? 0]?.trim(), cells[names.indexOf("year")]];
    return year && /\p{L}/u.test(date) && !/\d{4}/.test(date) ? `${date} ${year}` : date;
  };
  const readDate = dateReader(dateOrder, async function* () {
    for await (const { cells } of rowsOf(file, table)) yield dateIn(cells);
  });

  for await (const { cells, number } of rowsOf(file, table)) {
    const [where, warnings] = [`row ${number}`, [] as string[]];
    // A separator in the text that was not put in quotes.
    const surplus = cells.findLastIndex((cell) => cell.trim()) + 1 - header.length;
    if (surplus > 0 && columns.text !== undefined) {
      cells.splice(
        columns.text,
        surplus + 1,
        cells.slice(columns.text, columns.text + surplus + 1).join(`${delimiter} `),
      );
      warnings.push("it has more cells than there are columns, so the extra ones were joined to its text");
    }
    const cell = (role: Role): string => cells[columns[role] ?? -1]?.trim() ?? "";
    const written = dateIn(cells);
    const when = (await readDate(written)) ?? parseNumberAsWhen(written);
    if (!when) {
      yield skipped(where, written ? `“${written.slice(0, 40)}” is not a date` : "it has no date");
      continue;
    }

    const details = Object.fromEntries(
      others.map((column) => [header[column]?.trim() || `Column ${column + 1}`, cells[column]?.trim() ?? ""]),
    );
    const time = parseClock(cell("time").replace(/^.*\d{4}\S* (?=\d+:)/, ""));
    if (cell("time") && !time) warnings.push(`“${cell("time").slice(0, 40)}” is not a time`);
    // Columns of prose, such as Morning and Evening, are part of the text and not details.
    const prose = fromDaylio
      ? []
      : Object.entries(details).filter(([, value]) =>
          (columns.text === undefined ? /\p{L}/u : PROSE).test(value),
        );
    for (const [name] of prose) details[name] = "";
    const parts = [
      trimmed(cells[columns.text ?? -1] ?? ""),
      ...prose.map(([name, value]) => `**${name}**\n${value}`),
    ];
    const text = parts.filter(Boolean).join("\n\n");
    const isRow = (line: string): boolean =>
      line.includes(delimiter) && looksLikeDate(line.split(delimiter)[columns.date ?? 0] ?? "");
    if (text.split("\n").slice(1).some(isRow))
      warnings.push(
        "its text has lines that look like rows of their own. A quotation mark may be missing there",
      );
    const record: EntryRecord = {
      kind: "entry",
      where,
      when: time && "date" in when ? { date: when.date, time } : when,
      timeZone: cell("timeZone"),
      title: cell("title"),
      content: fromDaylio ? noteOf(text) : text,
      tags: cell("tags").split(fromDaylio ? "|" : /[|,;]/),
      mood: cell("mood"),
      starred: /^(1|true|yes|y|x|\*|★|wahr|ja)$/i.test(cell("starred")),
      journal: cell("journal"),
      place: cell("place") ? { name: cell("place") } : undefined,
      details: fromDaylio ? withScales(details) : details,
      warnings,
    };
    if (text || record.title || record.mood || cell("tags") || Object.values(details).some(Boolean))
      yield record;
    else yield skipped(where, "it has a date and nothing else");
  }
}

/** Only the tags that Daylio writes, since "<3" is a note's own. */
function noteOf(note: string): string {
  const emphasis = (mark: string) => (_all: string, before: string, words: string, after: string) =>
    words ? before + mark + words + mark + after : before + after;
  return note
    .replace(/<br ?\/?>/gi, "\n")
    .replace(/<(?:b|strong)>(\s*)([^]{0,5000}?)(\s*)<\/(?:b|strong)>/gi, emphasis("**"))
    .replace(/<(?:i|em)>(\s*)([^]{0,5000}?)(\s*)<\/(?:i|em)>/gi, emphasis("*"))
    .replace(/<(?:s|strike)>(\s*)([^]{0,5000}?)(\s*)<\/(?:s|strike)>/gi, emphasis("~~"))
    .replace(/<li>/gi, "\n- ")
    .replace(/<\/(?:[uo]l|p|div)>/gi, "\n\n")
    .replace(/<\/?(?:li|[uo]l|u|p|div)>/gi, "")
    .replaceAll("&nbsp;", " ")
    .trim();
}

function withScales(details: Record<string, string>): Record<string, string> {
  const pairs = Object.entries(details).flatMap(([name, value]): [string, string][] =>
    nameOf(name) === "scales"
      ? value.split("|").map((scale) => {
          const [label = "", ...reading] = scale.split(":");
          return reading.length > 0 ? [label.trim(), reading.join(":").trim()] : ["Scale", label.trim()];
        })
      : [[name, value]],
  );
  return Object.fromEntries(pairs);
}
