import type { Diary } from "@/core/diary/diary";
import { readTogether, type Scope } from "@/db/transaction";
import { listBooks, quotationOf, searchLibrary } from "../books";
import {
  getEntry,
  getStats,
  listDays,
  listEntries,
  listMoods,
  listPlaces,
  listTrash,
  listVersions,
  listYears,
  neighboursOf,
} from "../entries";
import { listJournals } from "../journals";
import { getLabel, listLabelNames, listLabels } from "../labels";
import { getPhoto, listPhotos } from "../photos";
import { listTemplates } from "../templates";
import { workOnText } from "../workers/text";

/** The diary of the scope's user, as the database has it. */
export function postgresDiary(scope: Scope): Diary {
  return {
    getEntry: (id) => getEntry(scope, id),
    listEntries: (input) => listEntries(scope, input),
    neighboursOf: (entry) => neighboursOf(scope, entry),
    listVersions: (entryId, input) => listVersions(scope, entryId, input),
    listTrash: (input) => listTrash(scope, input),
    htmlOf: ({ content, photos, attachments }) =>
      workOnText(scope, content.length + 60 * (photos.length + attachments.length), "renderEntry", {
        content,
        photos,
        attachments,
      }),
    compareVersions: ({ title, content }, versions) => {
      const length = versions.reduce((sum, version) => sum + version.content.length + content.length, 0);
      return workOnText(scope, length, "compareVersions", { title, content }, versions);
    },
    listDays: (input) => listDays(scope, input),
    listYears: () => listYears(scope),
    listMoods: () => listMoods(scope),
    listPlaces: () => listPlaces(scope),
    getStats: () => getStats(scope),
    getPhoto: (id) => getPhoto(scope, id),
    listPhotos: (input) => listPhotos(scope, input),
    getTag: (id) => getLabel(scope, "tags", id),
    listTags: (input) => listLabels(scope, "tags", input),
    listTagNames: () => listLabelNames(scope, "tags"),
    listJournals: () => listJournals(scope),
    listTemplates: () => listTemplates(scope),
    readTogether: (read) => readTogether(scope, (sharing) => read(postgresDiary(sharing))),
    library: {
      listBooks: (input, excluded) => listBooks(scope, input, excluded),
      searchLibrary: (input) => searchLibrary(scope, input),
      quotationOf: (input) => quotationOf(scope, input),
    },
  };
}
