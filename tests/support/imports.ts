import { buffer } from "node:stream/consumers";
import { everyItem } from "@/core/input/paging";
import { getEntry, listEntries } from "@/domain/entries";
import { exportDiary } from "@/domain/exports";
import { getImport, listWarnings, startImport } from "@/domain/imports";
import { runImports } from "@/domain/imports/job";
import { listJournals } from "@/domain/journals";
import { someone, valueOf } from "./accounts";

/** Sends a file, runs its job, and gives the report. */
export async function importFile(scope, content, options = {}) {
  const { id } = valueOf(await startImport(scope, options, [Buffer.from(content)]));
  await runImports();
  return reportOf(scope, id);
}

export async function reportOf(scope, id) {
  const warnings = valueOf(await listWarnings(scope, id, {})).items.map(({ text }) => text);
  return { ...(await getImport(scope, id)), warnings };
}

export async function exported(scope, input) {
  return buffer(valueOf(await exportDiary(scope, input)).body);
}

/** Every entry in full, oldest first, with its journal's name. */
export async function entriesOf(scope) {
  const [journals, all] = [await listJournals(scope), []];
  for await (const { id, journalId } of everyItem((cursor) => listEntries(scope, { cursor })))
    all.unshift({
      ...(await getEntry(scope, id)),
      journal: journals.find((one) => one.id === journalId).name,
    });
  return all;
}

/** Imports for a new user in Tokyo, and gives the report with the entries. */
export async function readDiary(content, options = {}) {
  const scope = await someone("Asia/Tokyo");
  const report = await importFile(scope, content, options);
  const entries = (await entriesOf(scope)).map((entry) => ({
    ...entry,
    text: entry.content.replace(/\/[\w/]*\/[\w-]{36}/g, "URL"),
  }));
  return { ...report, scope, entries };
}
