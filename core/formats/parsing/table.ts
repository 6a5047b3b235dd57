// Finds the table in a file of separated values, however it was saved.
import { parse, type Options, type Parser } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { Unreadable } from "../files/unreadable";
import type { TextFile } from "../source";
import { looksLikeDate } from "./dates";
import { RECORD_MEGABYTES } from "./limits";

/** What each column may be called, the likeliest first. */
const ROLES = {
  date: "full date|date|entry date|datetime|date time|created|created at|creation date|date created|timestamp|day|datum|fecha|data|日期|日付",
  time: "time|entry time|uhrzeit|zeit|hora|heure|ora",
  timeZone: "time zone|timezone|zone|tz",
  title: "note title|title|subject|heading|titel|título|titre|titolo|标题",
  text: "note|text|content|entry|body|notes|entry text|diary|journal entry|description|memo|comment|inhalt|eintrag|notiz|texto|nota|texte|testo|内容",
  tags: "activities|tags|tag|labels|keywords",
  mood: "mood|feeling|stimmung",
  starred: "starred|star|favorite|favourite",
  journal: "journal|notebook",
  place: "place|location|address|ort",
};

export type Role = keyof typeof ROLES;

export interface Table {
  delimiter: string;
  /** How many rows come before the first entry. */
  rowsBefore: number;
  header: string[];
  columns: Partial<Record<Role, number>>;
  /** Whether the columns were told by what they hold, and not by their headings. */
  isGuessed: boolean;
}

export const DAYLIO_COLUMNS = ["mood", "activities", "note"];

const DELIMITERS = [",", ";", "\t", "|"];
const ROWS_SAMPLED = 60;

export function findTable({ opening }: TextFile): Table | undefined {
  const samples = DELIMITERS.filter((delimiter) => opening.includes(delimiter)).map((delimiter) => ({
    delimiter,
    rows: parseAll(opening, { ...optionsFor(delimiter), to: ROWS_SAMPLED, skip_records_with_error: true }),
  }));
  for (const find of [byNames, byContent]) {
    const tables = samples.flatMap(({ delimiter, rows }) =>
      [find(rows) ?? []].flat().map((table) => ({ ...table, delimiter, isGuessed: find === byContent })),
    );
    if (tables.length > 0)
      return tables.reduce((best, next) => (next.header.length > best.header.length ? next : best));
  }
  return undefined;
}

/** Whether one of its first lines is a header with all of these. */
export function hasColumns({ opening }: TextFile, ...wanted: string[]): boolean {
  return opening.split("\n", 20).some((line) => {
    const names = line
      .slice(0, 4000)
      .split(/[,;\t|]/)
      .map(nameOf);
    return wanted.every((name) => names.includes(name));
  });
}

/** Each row that is not blank, with its number as a spreadsheet shows it. */
export async function* rowsOf(
  file: TextFile,
  table: Pick<Table, "delimiter" | "rowsBefore">,
): AsyncGenerator<{ cells: string[]; number: number }> {
  const rows: { cells: string[]; number: number }[] = [];
  let count = 0;
  // Taken as they are parsed, since a stream that fails drops the rows that it still holds.
  const on_record = (cells: string[]): null => {
    const number = ++count + parser.info.empty_lines;
    if (number > table.rowsBefore && cells.some((cell) => cell.trim())) rows.push({ cells, number });
    return null;
  };
  const parser: Parser = parse({
    ...optionsFor(table.delimiter),
    max_record_size: RECORD_MEGABYTES * 2 ** 20,
    skip_empty_lines: true,
    on_record,
  });
  parser.on("error", () => undefined);
  async function* feed(chunk: string | undefined): AsyncGenerator<(typeof rows)[number]> {
    const error = await new Promise((resolve) => {
      // The parser makes an error for each row that is short, and most of its time would go to their stacks.
      const { stackTraceLimit } = Error;
      Error.stackTraceLimit = 0;
      if (chunk === undefined) parser.end(resolve);
      else parser.write(chunk, resolve);
      Error.stackTraceLimit = stackTraceLimit;
    });
    yield* rows.splice(0);
    // Its own message would quote the diary.
    if (error)
      throw new Unreadable(
        `has a quotation mark that is never closed, in row ${count + parser.info.empty_lines + 1}`,
      );
  }
  for await (const chunk of file.chunks()) yield* feed(chunk);
  yield* feed(undefined);
}

export function nameOf(heading: string): string {
  return heading
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

function optionsFor(delimiter: string): Options {
  return { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, ltrim: true };
}

function rolesIn(header: string[]): Table["columns"] {
  const names = header.map((heading) => nameOf(heading).replaceAll(" ", ""));
  const found = Object.entries(ROLES).map(([role, known]) => {
    const places = known
      .replaceAll(" ", "")
      .split("|")
      .map((name) => names.indexOf(name));
    return [role, places.find((place) => place >= 0)];
  });
  return Object.fromEntries(found.filter(([, place]) => place !== undefined)) as Table["columns"];
}

function byNames(rows: string[][]): Omit<Table, "delimiter" | "isGuessed"> | undefined {
  for (const [index, header] of rows.slice(0, 20).entries()) {
    const columns = rolesIn(header);
    if (columns.date === undefined || (columns.text ?? columns.mood) === undefined) continue;
    // A column called Day may hold weekdays, beside another with the dates.
    const holdsDates = (column: number): boolean =>
      rows.slice(index + 1).some((row) => looksLikeDate(row[column] ?? ""));
    const date = [columns.date, ...header.keys()].find(holdsDates) ?? columns.date;
    return { rowsBefore: index + 1, header, columns: { ...columns, date } };
  }
  return undefined;
}

/** With headings that we do not know, or none: the first column of dates, and the wordiest of the others. */
function byContent(rows: string[][]): Omit<Table, "delimiter" | "isGuessed"> | undefined {
  const filled = (row: string[]): number => row.filter((cell) => cell.trim()).length;
  const first = rows.findIndex((row) => filled(row) > 1 && row.some(looksLikeDate));
  const firstRow = rows[first];
  if (!firstRow || first > 20) return undefined;
  const body = rows.slice(first).filter(filled);
  const above = rows.slice(0, first).findLast((row) => filled(row) > 1 && row.length === firstRow.length);
  const date = firstRow.findIndex(looksLikeDate);
  const fitting = body.filter((row) => row.length === firstRow.length && looksLikeDate(row[date] ?? ""));
  if (fitting.length < body.length * 0.7 || (!above && fitting.length < 2 && first > 0)) return undefined;

  const header = above ?? firstRow.map((_, index) => `Column ${index + 1}`);
  const named = { ...rolesIn(header), date };
  const lettersIn = (column: number): number =>
    Object.values(named).includes(column)
      ? 0
      : body
          .map((row) => row[column])
          .join("")
          .replace(/\P{L}/gu, "").length;
  const wordiest = header
    .map((_, column) => column)
    .reduce((best, next) => (lettersIn(next) > lettersIn(best) ? next : best));
  const text = named.text ?? (lettersIn(wordiest) > 0 ? wordiest : named.title);
  const time =
    named.time ?? firstRow.findIndex((cell) => /^\s*\d{1,2}:\d\d(:\d\d)?\s*([ap]m)?\s*$/i.test(cell));
  if (text === undefined) return undefined;
  const columns = {
    ...named,
    text,
    title: text === named.title ? undefined : named.title,
    time: time < 0 ? undefined : time,
  };
  return { rowsBefore: first, header, columns };
}
