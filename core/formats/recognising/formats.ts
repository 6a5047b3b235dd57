// Every format that is read, and the signs in a file that show it. No file is to show those of two.
import { ARCHIVE_FORMAT } from "../archive-format";
import { jrnlStyleOf } from "../parsing/jrnl-stamps";
import { DAYLIO_COLUMNS, findTable, hasColumns } from "../parsing/table";
import type { Reader } from "../record";
import { OPENING_LENGTH, type Source, type TextFile } from "../source";
import { isAmongNotes, isMarkdownName, isMarkupOrData, kindOfNote } from "./notes";
import { hasKeys, isChat, isEncryptedDailyTxt, isEncryptedStandardNotes } from "./signs";

export interface Format {
  name: string;
  recognises: (file: TextFile, source: Source) => boolean;
  load: () => Promise<{ read: Reader }>;
  /** The paths of what its app writes beside the entries, such as each one again in another form. */
  ownFiles?: RegExp;
  /** Whether it is one of the kinds of file that a folder of notes mixes. */
  isNotes?: boolean;
}

const NOTION_ID = String.raw` [\da-f]{32}`;

const hasHeader =
  (word: RegExp, ...columns: string[]) =>
  (file: TextFile) =>
    word.test(file.opening.slice(0, 4000)) && hasColumns(file, ...columns);

/** Those that go into the library. */
export const READING_FORMATS: Format[] = [
  {
    name: "Goodreads",
    recognises: hasHeader(/shelf/i, "title", "exclusive shelf"),
    load: () => import("../readers/reading-list"),
  },
  {
    name: "StoryGraph",
    recognises: hasHeader(/status/i, "title", "authors", "read status"),
    load: () => import("../readers/reading-list"),
  },
  {
    name: "Readwise",
    recognises: hasHeader(/highlight/i, "highlight", "book title"),
    load: () => import("../readers/readwise"),
  },
  {
    name: "Kindle",
    recognises: ({ opening }) =>
      /^[^\n]+\n[-–]\p{Zs}[^\n|]*\|[^\n]*\d/u.test(opening.trimStart()) &&
      /^={10}[\p{Zs}\t]*$/mu.test(opening),
    load: () => import("../readers/kindle"),
  },
  {
    name: "KOReader",
    recognises: (file) =>
      hasKeys(file, /"entries"\s*:\s*\[/, /"(drawer|number_of_pages|created_on)"\s*:/, /"page"\s*:/) ||
      (/^# [^\n]*\n##### /.test(file.opening) && /^### \S+ \S+ @ /m.test(file.opening)),
    load: () => import("../readers/koreader"),
  },
];

export const archive: Format = {
  name: "Commonplace",
  recognises: ({ opening }) =>
    new RegExp(String.raw`^\s*\{\s*"format"\s*:\s*"${ARCHIVE_FORMAT}"`).test(opening),
  load: () => import("../readers/archive"),
};

/** What one app writes. */
export const APP_FORMATS: Format[] = [
  archive,
  {
    name: "Day One",
    recognises: (file) =>
      hasKeys(file, /"entries"\s*:\s*\[/) &&
      (hasKeys(file, /"(creationDate|richText)"\s*:/) ||
        // Its first text may fill the opening, or a journal may have none.
        ((file.size > OPENING_LENGTH || hasKeys(file, /"entries"\s*:\s*\[\s*\]/)) &&
          hasKeys(file, /"metadata"\s*:\s*\{\s*"version"/))),
    load: () => import("../readers/day-one"),
  },
  {
    name: "Day One text",
    recognises: ({ opening }) => /^\n*(\t\p{L}{2,20}:\t| {2,8}Date: +)[^\n]*\d{4}/u.test(opening),
    load: () => import("../readers/day-one-text"),
  },
  {
    name: "Day One Classic",
    recognises: ({ opening }) =>
      /^\s*</.test(opening) && /<plist/.test(opening) && opening.includes("<key>Creation Date</key>"),
    load: () => import("../readers/day-one-classic"),
  },
  {
    name: "Journey",
    recognises: (file) => hasKeys(file, /"(date_journal|date_modified|preview_text|dateOfJournal)"\s*:/),
    load: () => import("../readers/journey"),
  },
  {
    name: "Apple Journal",
    recognises: ({ opening }) =>
      /^\s*</.test(opening) &&
      /class=["']pageContainer/.test(opening) &&
      /class=["']pageHeader/.test(opening),
    load: () => import("../readers/apple-journal"),
    ownFiles: /(^|\/)(index\.html|Resources\/[^/]+\.json)$/i,
  },
  {
    name: "Diarium",
    recognises: (file) => hasKeys(file, /"date"\s*:/, /"html"\s*:/, /"(heading|tracker)"\s*:/),
    load: () => import("../readers/diarium"),
  },
  {
    name: "Diaro",
    recognises: ({ opening }) => /^\s*</.test(opening) && /<table name=["']diaro_/.test(opening),
    load: () => import("../readers/diaro"),
  },
  {
    name: "Daylio",
    recognises: (file) =>
      /activities/i.test(file.opening.slice(0, 4000)) &&
      hasColumns(file, ...DAYLIO_COLUMNS) &&
      Boolean(findTable(file)),
    load: () => import("../readers/csv"),
  },
  {
    name: "Daylio backup",
    recognises: ({ opening }) =>
      /^ey[A-Za-z\d+/=\s]*$/.test(opening) &&
      /"(customMoods|dayEntries|isReminderOn)"/.test(
        Buffer.from(opening.replace(/\s/g, ""), "base64").toString(),
      ),
    load: () => import("../readers/daylio-backup"),
  },
  {
    name: "jrnl",
    recognises: (file) => hasKeys(file, /"entries"\s*:\s*\[/, /"body"\s*:/, /"(date|time)"\s*:/),
    load: () => import("../readers/jrnl-json"),
  },
  {
    name: "jrnl",
    recognises: (file, source) =>
      Boolean(jrnlStyleOf(file.opening)) && !isChat(file) && !isAmongNotes(file, source),
    load: () => import("../readers/jrnl-text"),
  },
  {
    name: "RedNotebook",
    recognises: ({ opening, path }) =>
      /^\{?\d\d?:\s[^]{0,2000}?\btext: /.test(opening) ||
      (/\d{4}-\d\d\.txt$/i.test(path) && opening.trim() === "{}"),
    load: () => import("../readers/rednotebook"),
  },
  {
    name: "Mini Diary",
    recognises: (file) => hasKeys(file, /"application"\s*:\s*"Mini Diary"/, /"entries"\s*:\s*\{/),
    load: () => import("../readers/mini-diary"),
  },
  {
    name: "Memos",
    recognises: (file) => hasKeys(file, /"contentPath"\s*:/, /"createTime"\s*:/),
    load: () => import("../readers/memos"),
    ownFiles: /(^|\/)(manifest\.json|memos\/[^/]+\.md)$/i,
  },
  {
    name: "Journiv",
    recognises: (file) => hasKeys(file, /"export_version"\s*:/, /"(journals|moments)"\s*:/),
    load: () => import("../readers/journiv"),
  },
  {
    name: "DailyTxT",
    recognises: (file, source) =>
      hasKeys(file, /"days"\s*:\s*\[/, /"day"\s*:\s*\d/) && !isEncryptedDailyTxt(file, source),
    load: () => import("../readers/dailytxt"),
    ownFiles: /(^|\/)(tags|templates)\.json$/i,
  },
  {
    name: "Evernote",
    recognises: ({ opening }) => /^\s*</.test(opening) && /<en-export[\s>]/.test(opening),
    load: () => import("../readers/enex"),
  },
  {
    name: "Notion",
    recognises: ({ path, opening }) =>
      new RegExp(`${NOTION_ID}\\.md$`, "i").test(path) && opening.startsWith("# "),
    load: () => import("../readers/notion"),
    ownFiles: new RegExp(`${NOTION_ID}(_all)?\\.csv$|(^|/)index\\.html$`, "i"),
  },
  {
    name: "Google Keep",
    recognises: (file) =>
      hasKeys(file, /"(created|userEdited)TimestampUsec"\s*:|"isTrashed"\s*:[^]{0,100}"isPinned"/),
    load: () => import("../readers/google-keep"),
    ownFiles: /\.html$|(^|\/)Labels\.txt$/i,
  },
  {
    name: "Bear",
    recognises: (file) => hasKeys(file, /"net\.shinyfrog\.bear"\s*:/),
    load: () => import("../readers/bear"),
    ownFiles: /(^|\/)(text\.(md|markdown|txt)|(tags|backup)\.json)$/i,
  },
  {
    name: "Standard Notes",
    recognises: (file) =>
      hasKeys(file, /"items"\s*:\s*\[/, /"content_type"\s*:/) && !isEncryptedStandardNotes(file),
    load: () => import("../readers/standard-notes"),
    ownFiles: /(^|\/)Items\/[^/]+\/[^/]+\.txt$/i,
  },
  {
    name: "Simplenote",
    recognises: (file) => hasKeys(file, /"activeNotes"\s*:\s*\[/),
    load: () => import("../readers/simplenote"),
    ownFiles: /\.(txt|md)$/i,
  },
  {
    name: "Joplin",
    recognises: ({ path, opening, size }) =>
      /(^|\/)[\da-f]{32}\.md$/i.test(path) &&
      (/\ntype_: \d+$/.test(opening.trimEnd()) || size > OPENING_LENGTH),
    load: () => import("../readers/joplin"),
  },
  {
    name: "WordPress",
    recognises: ({ opening }) =>
      /^\s*</.test(opening) && /xmlns:wp=["']https?:\/\/wordpress\.org\/export/.test(opening),
    load: () => import("../readers/wordpress"),
  },
  {
    name: "Word",
    recognises: ({ opening }) => /^\s*</.test(opening) && /<w:document[\s>]/.test(opening),
    load: () => import("../readers/word"),
  },
  ...READING_FORMATS,
];

function isTable(file: TextFile, source: Source): boolean {
  const table = !isMarkupOrData(file) && !isAmongNotes(file, source) && findTable(file);
  // A note may hold a table of its own.
  const isInNote =
    table && (table.isGuessed || table.delimiter === "|") && isMarkdownName(file) && kindOfNote(file, source);
  return Boolean(table) && !isInNote;
}

const isNoteOf = (kinds: RegExp) => (file: TextFile, source: Source) =>
  kinds.test(kindOfNote(file, source) ?? "") && !isTable(file, source);

/** What any program or person may have written. These are asked only about a file that no app claims. */
export const GENERAL_FORMATS: Format[] = [
  {
    name: "CSV",
    recognises: isTable,
    load: () => import("../readers/csv"),
  },
  {
    name: "Markdown",
    recognises: isNoteOf(/note|headings/),
    load: () => import("../readers/markdown"),
    isNotes: true,
  },
  { name: "Logseq", recognises: isNoteOf(/outline/), load: () => import("../readers/logseq"), isNotes: true },
  { name: "Text", recognises: isNoteOf(/lines/), load: () => import("../readers/long-text"), isNotes: true },
];
