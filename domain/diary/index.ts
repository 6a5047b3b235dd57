import type { Diary } from "@/core/diary/diary";
import { ok } from "@/core/input/result";
import { PHOTO_PATH } from "@/core/markdown/media-links";
import { readTogether, type Scope } from "@/db/transaction";
import { countFinished, hasBooks, listBooks, searchLibrary } from "../books";
import {
  clusterPlaces,
  countPlaces,
  getEntry,
  getStats,
  listDays,
  listEntries,
  listEntryIds,
  listMonths,
  listMoods,
  listPlaces,
  listTrash,
  listTrashedIds,
  listVersions,
  neighboursOf,
  randomEntryId,
  readEntries,
  tally,
  wordsNear,
} from "../entries";
import { bindBook } from "../exports/bound-book";
import { listHighlights, quotationOf } from "../highlights";
import { listJournals } from "../journals";
import { getLabel, listLabelNames, listLabels } from "../labels";
import { getPhoto, listPhotos } from "../photos";
import { countPlainEntries } from "../sealed";
import { listTemplates } from "../templates";
import { workOnText } from "../workers/text";

/** The diary of the scope's user, as the database has it. */
export function postgresDiary(scope: Scope): Diary {
  return {
    getEntry: (id) => getEntry(scope, id),
    listEntries: (input) => listEntries(scope, input),
    readEntries: (input) => readEntries(scope, input),
    countEntries: async (filters) => {
      const ids = await listEntryIds(scope, filters);
      return ids.kind === "ok" ? ok(ids.value.length) : ids;
    },
    neighboursOf: (entry, filters) => neighboursOf(scope, entry, filters),
    randomEntryId: () => randomEntryId(scope),
    wordsNear: (term) => wordsNear(scope, term),
    listVersions: (entryId, input) => listVersions(scope, entryId, input),
    listTrash: (input) => listTrash(scope, input),
    countTrash: async () => (await listTrashedIds(scope)).length,
    htmlOf: ({ content, photos, attachments }, marked) =>
      workOnText(
        scope,
        content.length + 60 * (photos.length + attachments.length),
        "renderEntry",
        {
          content,
          photos,
          attachments,
        },
        marked ?? [],
      ),
    compareVersions: ({ title, content }, versions) => {
      const length = versions.reduce((sum, version) => sum + version.content.length + content.length, 0);
      return workOnText(scope, length, "compareVersions", { title, content }, versions);
    },
    bindBook: (input, longest) => bindBook(scope, input, longest, (id) => PHOTO_PATH + id),
    listDays: (input) => listDays(scope, input),
    listMonths: () => listMonths(scope),
    listMoods: () => listMoods(scope),
    listPlaces: () => listPlaces(scope),
    countPlaces: (input) => countPlaces(scope, input),
    clusterPlaces: (filters) => clusterPlaces(scope, filters),
    getStats: () => getStats(scope),
    tally: (filters) => tally(scope, filters),
    getPhoto: (id) => getPhoto(scope, id),
    listPhotos: (input) => listPhotos(scope, input),
    getTag: (id) => getLabel(scope, "tags", id),
    listTags: (input) => listLabels(scope, "tags", input),
    listTagNames: () => listLabelNames(scope, "tags"),
    listJournals: () => listJournals(scope),
    countPlainEntries: (journalId) => countPlainEntries(scope, journalId),
    isUnlocked: () => Promise.resolve(false),
    listTemplates: () => listTemplates(scope),
    readTogether: (read) => readTogether(scope, (sharing) => read(postgresDiary(sharing))),
    library: {
      hasBooks: () => hasBooks(scope),
      listBooks: (input, excluded) => listBooks(scope, input, excluded),
      searchLibrary: (input) => searchLibrary(scope, input),
      listHighlights: (input) => listHighlights(scope, input),
      countFinished: (year) => countFinished(scope, year),
      quotationOf: (input) => quotationOf(scope, input),
    },
  };
}
