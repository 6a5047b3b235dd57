import { closeDatabase, openDatabase } from "@/db/pool";
import { saveBook } from "@/domain/books/books";
import { saveSentBook } from "@/domain/books/receive";
import { shelveEntries } from "@/domain/exports/bound-book";
import { formatOfFile, formatOfOpening } from "@/domain/imports/recognise";
import { runImport } from "@/domain/imports/run-import";
import type { StorageTask } from "@/domain/workers/storage";
import { configure, type Settings } from "@/runtime/settings";
import { serveAsWorker } from "@/runtime/workers/serve";

const TASKS: Record<StorageTask, (...args: never[]) => Promise<unknown>> = {
  saveBook,
  saveSentBook,
  shelveEntries,
  formatOfOpening,
  formatOfFile,
  runImport,
};

serveAsWorker(async (settings: Settings, databaseUrl: string, name: StorageTask, args: never[]) => {
  configure(settings);
  openDatabase(databaseUrl);
  return TASKS[name](...args).finally(closeDatabase);
});
