// What a file that is not read seems to be, and what to send instead. Each phrase follows "The file".
import { findTable, nameOf } from "../parsing/table";
import type { Source, TextFile } from "../source";
import { isChat, isEncryptedDailyTxt, isEncryptedStandardNotes } from "./signs";

export interface Refusal {
  name: string;
  recognises: (file: TextFile, source: Source) => boolean;
  refusal: string;
}

/** Texts that one of the general formats would misread. */
export const REFUSED_FORMATS: Refusal[] = [
  {
    name: "Standard Notes, encrypted",
    recognises: isEncryptedStandardNotes,
    refusal: "is an encrypted backup from Standard Notes. Download a decrypted one there",
  },
  {
    name: "DailyTxT, encrypted",
    recognises: isEncryptedDailyTxt,
    refusal: "is an encrypted backup from DailyTxT. Make one there with encryption turned off",
  },
  {
    name: "jrnl, encrypted",
    recognises: ({ opening }) => /^gAAAAA[\w=-]{60,}\s*$/.test(opening),
    refusal: "seems to be an encrypted jrnl journal. Export it with jrnl --format json",
  },
  {
    name: "Notion’s table",
    recognises: (file) =>
      / [\da-f]{32}(_all)?\.csv$/i.test(file.path) && findTable(file)?.isGuessed !== false,
    refusal:
      "is a table from Notion, without its pages. Export it as Markdown & CSV with its subpages, and send the whole ZIP",
  },
  {
    name: "A bank statement",
    recognises: isStatement,
    refusal:
      "seems to be a bank statement, and no diary. If it is one, give the column of its words the heading Text",
  },
  {
    name: "A chat",
    recognises: isChat,
    refusal: "seems to be a chat, and no diary. Paste what you want to keep into an entry",
  },
  {
    name: "A drawing",
    recognises: ({ opening }) => /^---\n[^]{0,500}?^excalidraw-plugin:/m.test(opening.slice(0, 600)),
    refusal: "is a drawing. Export it as a picture, and add that to an entry",
  },
];

const MONEY =
  /\b(amount|balance|debit|credit|paid (in|out)|money (in|out)|betrag|saldo|montant|solde|importe)\b/;
const OWN_WORDS = /^(text|content|entry|entry text|body|diary|journal entry|mood|eintrag)$/;

function isStatement(file: TextFile): boolean {
  // Finding a table is slow, and every file is asked.
  if (!MONEY.test(file.opening.slice(0, 2000).toLowerCase())) return false;
  const names = findTable(file)?.header.map(nameOf) ?? [];
  return names.some((name) => name.search(MONEY) === 0) && !names.some((name) => OWN_WORDS.test(name));
}

const SEE_THE_LIST = "The import page lists the apps that are read, and what to export from each";
const DECRYPT = "Decrypt it, or export the diary again without a password";

/** Of the paths in an archive. */
const BY_PATH: [RegExp, string][] = [
  [/\.denc$/i, "is an encrypted backup from Diaro. Make one there with encryption turned off"],
  [/(^|\/)xl\/workbook\.xml$/, "is an Excel workbook. Save it as CSV"],
  [/(^|\/)META-INF\/container\.xml$/, "is an EPUB book. Add it in the library"],
  [
    /(^|\/)META-INF\/manifest\.xml$/,
    "is an OpenDocument file. Save a text as Word (.docx), and a spreadsheet as CSV",
  ],
  [/\.iwa$/, "is from Pages or Numbers. Export a text as Word, and a spreadsheet as CSV"],
  [/ [\da-f]{32}\.html$/i, "is Notion’s HTML export. Export it as Markdown & CSV"],
];

/** Of a file's first bytes. */
const BY_OPENING: [RegExp, string][] = [
  [
    /^%PDF-/,
    "is a PDF, which cannot be cut into entries. Export the diary as JSON, text or Word, or copy its text into a text file with a date above each day",
  ],
  [
    /^SQLite format 3/,
    "is an app’s own database, such as Diarium’s backup. Use the app’s export, as JSON if it has that",
  ],
  [/^\{\\rtf/, "is an RTF document. Save it as Word (.docx) or as text"],
  [
    /^\xd0\xcf.\xe0\xa1\xb1/s,
    "is an older Office document, or one with a password. Save a text as .docx and a spreadsheet as CSV, with no password",
  ],
  [
    /^(7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/,
    "is packed as 7z, RAR or the like. Pack it again as a ZIP",
  ],
  [/^(age-encryption\.org|-----BEGIN (PGP|AGE) |Salted__|U2FsdGVkX1)/, `is encrypted. ${DECRYPT}`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|.{4}ftyp)/s, "is a picture or a film, and no diary. Add it to an entry"],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype html|html|head|body|div|p\b)/i,
    "is a web page that is not from Apple Journal. Export the diary as JSON, text, Word or Markdown",
  ],
  [/^(\xef\xbb\xbf)?\s*<[?a-z]/i, `is XML of a kind that is not known. ${SEE_THE_LIST}`],
  [
    /^(\xef\xbb\xbf)?\s*(\[\s*)?\{/,
    `is JSON of a kind that is not known, or with no entries. ${SEE_THE_LIST}`,
  ],
];

export function refusalByPaths({ files, isArchive }: Source): string | undefined {
  return BY_PATH.find(([paths]) => isArchive && files.some(({ path }) => paths.test(path)))?.[1];
}

/** `whyNoText` is for a file that could not be decoded. */
export function refusalByOpening(opening: Buffer, whyNoText: string | undefined): string {
  if (whyNoText && !whyNoText.endsWith("not text")) return whyNoText;
  const known = BY_OPENING.find(([signature]) => signature.test(opening.toString("latin1")))?.[1];
  if (known) return known;
  if (whyNoText?.startsWith("is binary")) return `${whyNoText}, and may be encrypted. ${DECRYPT}`;
  return (
    whyNoText ??
    "is not a diary that Commonplace can read. A note needs a date in its name, and a longer text a line with only the date above each day"
  );
}
