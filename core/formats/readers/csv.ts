import { dateReader, looksLikeDate, parseClock, parseNumberAsWhen } from "../parsing/dates";
import { markdownOfDaylio } from "../parsing/daylio-note";
import { trimmed } from "../parsing/lines";
import { DAYLIO_COLUMNS, findTable, hasColumns, nameOf, rowsOf, type Role } from "../parsing/table";
import { ONLY_A_DATE, quoted, skipped, type Context, type EntryRecord, type ImportRecord } from "../record";
import type { TextFile } from "../source";

/** Daylio says the date again in these, in the phone's language. */
const DATE_AGAIN = ["date", "weekday", "year"];

export async function* read(file: TextFile, { dateOrder }: Context): AsyncGenerator<ImportRecord> {
  const table = findTable(file);
  if (!table) return;
  const { header, columns, delimiter } = table;
  const [fromDaylio, names] = [hasColumns(file, ...DAYLIO_COLUMNS), header.map(nameOf)];
  const taken = new Set(Object.values(columns));
  const isDetail = names.map(
    (name, column) => !taken.has(column) && !(fromDaylio && DATE_AGAIN.includes(name)),
  );
  const yearColumn = names.indexOf("year");
  const dateIn = (cells: string[]): string => {
    const [date = "", year] = [cells[columns.date ?? 0]?.trim(), cells[yearColumn]];
    return year && /\p{L}/u.test(date) && !/\d{4}/.test(date) ? `${date} ${year}` : date;
  };
  const readDate = dateReader(dateOrder, async function* () {
    for await (const { cells } of rowsOf(file, table)) yield dateIn(cells);
  });

  if (table.isGuessed && header.length > 2) {
    const [date, text] = [columns.date, columns.text].map((column = 0) => quoted(header[column] ?? ""));
    yield {
      kind: "warning",
      text: `the columns: ${date ?? ""} is assumed to be the date, and ${text ?? ""} the text.`,
    };
  }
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
      yield skipped(where, written ? `${quoted(written)} is not a date` : "it has no date");
      continue;
    }

    const details = Object.fromEntries(
      cells.flatMap((value, column) =>
        isDetail[column] ? [[header[column]?.trim() || `Column ${column + 1}`, value.trim()] as const] : [],
      ),
    );
    const time = parseClock(
      cell("time")
        .slice(0, 100)
        .replace(/^.*\d{4}\S* (?=\d+:)/, ""),
    );
    if (cell("time") && !time) warnings.push(`${quoted(cell("time"))} is not a time`);
    // Columns of prose, such as Morning and Evening, are part of the text and not details.
    const prose = fromDaylio
      ? []
      : Object.entries(details).filter(([, value]) =>
          columns.text === undefined ? /\p{L}/u.test(value) : isProse(value),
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
      content: fromDaylio ? markdownOfDaylio(text) : text,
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
    else yield skipped(where, ONLY_A_DATE);
  }
}

function isProse(cell: string): boolean {
  return cell.split(/\s+/, 5).length === 5 || /\p{L}{20}/u.test(cell);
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
