import type { ReactNode } from "react";
import styles from "./import.module.css";

const STEPS = {
  "Apple Journal":
    "In Journal’s settings, choose Export All Journal Entries. Send the ZIP, or zip the folder that it makes.",
  Bear: "Choose Backup Notes, in the File menu or the settings. Send the .bear2bk file.",
  Commonplace: "Under Settings, Export, download the archive. Send the ZIP.",
  DailyTxT: "In its settings, make a backup with encryption off and files included. Send the ZIP.",
  "Day One":
    "Choose Export, then JSON, with media, and send the ZIP. Its plain text export, and a zipped folder from Day One Classic, are read too.",
  Diarium: "Choose Export, then JSON, with attachments. Zip the file together with its media folder.",
  Diaro: "Under Backup, make one with encryption off and attachments included. Send the ZIP.",
  Daylio:
    "Under More, Backup & Restore, export a backup file, which has the photos too. Its CSV export is also read.",
  Evernote: "Export each notebook as an .enex file. Send one, or a ZIP of them.",
  "Goodreads, StoryGraph":
    "Export your library as CSV, from the site’s import and export page or your account’s. Its books go on your shelf.",
  "Google Keep": "At takeout.google.com, select only Keep. Send the ZIP or the .tgz.",
  Joplin: "Choose File, Export all, JEX. Send the .jex file.",
  Journey: "Export your entries as a ZIP, or download its backup folder from Google Drive. Send the ZIP.",
  Journiv: "In its settings, export everything, with media. Send the ZIP.",
  jrnl: "Send the journal’s text file, or zip its folder. If it is encrypted, export it with jrnl --format json.",
  Kindle:
    "Connect it by cable, and send My Clippings.txt from its documents folder. Highlights and notes go to your library.",
  KOReader: "Under Tools, Export highlights, choose JSON or Markdown. Send the file.",
  "Logseq, Obsidian and other notes":
    "Zip the whole folder, pictures included. A note needs a date in its name or its properties.",
  Memos: "In your account’s settings, export your memos. Send the ZIP.",
  "Mini Diary": "Choose File, Export, JSON (Mini Diary). Send the file.",
  Notion:
    "Export the journal as Markdown & CSV, with subpages, and send the ZIP. Each page needs a date as a property or as its title.",
  Readwise: "On its Export page, choose CSV. Highlights and notes go to your library.",
  RedNotebook: "Choose Journal, Backup, and send the ZIP. For pictures, add their files to it.",
  Simplenote: "In its settings, choose Export Notes. Send the ZIP.",
  "A spreadsheet": "Save it as CSV. It needs a column of dates and one of text.",
  "Standard Notes": "Under Preferences, Backups, download a decrypted backup. Send the ZIP.",
  "Word, or one long text":
    "Save it as .docx or .txt. Each day needs a line above it that holds only its date.",
  WordPress:
    "Under Tools, Export, choose Posts, and send the XML. For pictures, zip it together with the uploads folder.",
};

export function ExportHelp(): ReactNode {
  return (
    <details className={styles.more}>
      <summary>How to get the file out of your app</summary>
      <dl className={styles.steps}>
        {Object.entries(STEPS).map(([app, steps]) => (
          <div key={app}>
            <dt>{app}</dt>
            <dd>{steps}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
