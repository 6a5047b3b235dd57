"use server";

import { bulkInputOf, journalIsSealed } from "@/core/diary/bulk";
import { describeOutcome } from "@/core/diary/bulk-outcome";
import type { Entry } from "@/core/diary/entry";
import { renamedPlace } from "@/core/diary/place";
import type { Fields } from "@/core/input/form-data";
import { sentenceOf } from "@/core/input/result";
import { withUnixLineEnds } from "@/core/text/plain";
import type { Scope } from "@/domain/accounts";
import { postMessage } from "@/domain/circles";
import { postgresDiary } from "@/domain/diary";
import {
  changeEntries,
  createEntry,
  restoreVersion,
  selectedIds,
  trashEntry,
  undoChanges,
  updateEntry,
} from "@/domain/entries";
import { addressOf } from "@/ui/navigation/address";
import { filtersOfQuery } from "@/ui/navigation/filters";
import { addressAround } from "@/ui/screens/timeline/cursor-above";
import { redirect } from "next/navigation";
import {
  gone,
  isSealed,
  ownerAction,
  privateAction,
  refused,
  thenGoTo,
  type Refusal,
} from "../_guard/actions";
import { redirectWithNotice } from "../_session/pending-notice";
import { ownedEntry } from "./owned";

// These two serve the form without JavaScript. With it, the editor saves through the API.
export const createEntryAction = privateAction(async (scope, fields) => {
  const result = await createEntry(scope, inputOf(fields));
  if (result.kind === "forbidden") return isSealed;
  if (result.kind !== "ok") return result.kind === "missing" ? gone : result;

  // The id was known already if the reply to an earlier save was lost, and more may have been typed since.
  const { entry, created } = result.value;
  return created ? show(entry) : saveChanges(scope, entry, { ...fields, version: "1" });
});

export const updateEntryAction = ownerAction(ownedEntry, saveChanges);

export const deleteEntryAction = ownerAction(ownedEntry, async (scope, entry, { among }) => {
  const back = await addressAround(postgresDiary(scope), entry, filtersOfQuery(among));
  await trashEntry(scope, entry.id);
  return redirectWithNotice(back, "entry_trashed", entry.id);
});

/** It stays on its page, where the selection is. */
export const changeManyAction = privateAction(async (scope, fields, form) => {
  const { change = "", undo } = fields;
  if (undo) {
    const undone = await undoChanges(scope, undo);
    if (undone.kind !== "ok") return refused("That can no longer be undone.");
    return { kind: "stays", outcome: { text: describeOutcome("undo", undone.value) }, values: { undo: "" } };
  }
  const ids = await selectedIds(scope, form);
  const result = ids.kind === "ok" ? await changeEntries(scope, bulkInputOf(fields, ids.value)) : ids;
  if (result.kind !== "ok")
    return refused(`The ${sentenceOf(result.kind === "forbidden" ? journalIsSealed : result)}.`);
  const { changed, undo: steps } = result.value;
  return {
    kind: "stays",
    outcome: {
      text: describeOutcome(change, changed),
      undo: changed > 0 ? JSON.stringify(steps) : undefined,
    },
  };
});

export const starEntryAction = ownerAction(ownedEntry, async (scope, entry, fields) => {
  const result = await updateEntry(scope, entry.id, {
    version: entry.version,
    starred: fields.starred === "true",
  });
  if (result.kind === "forbidden") return isSealed;
  if (result.kind === "stale") return refused("It was changed elsewhere just now. Try again.");
  return result.kind === "ok"
    ? redirect(addressOf(`/entries/${entry.id}`, filtersOfQuery(fields.among)))
    : gone;
});

export const shareEntryAction = ownerAction(
  ownedEntry,
  async (scope, entry, { circleId = "", messageId, content, photoId }) => {
    const photo = entry.photos.find(({ id }) => id === photoId);
    return thenGoTo(
      await postMessage(scope, circleId, { id: messageId, content, photoId: photo?.id }),
      `/circles/${circleId}`,
    );
  },
);

export const restoreVersionAction = ownerAction(ownedEntry, async (scope, { id }, { versionId = "" }) => {
  const result = await restoreVersion(scope, id, versionId);
  return result.kind === "ok" ? redirectWithNotice(`/entries/${id}`, "version_restored") : gone;
});

async function saveChanges(scope: Scope, entry: Entry, fields: Fields): Promise<Refusal> {
  const result = await updateEntry(scope, entry.id, {
    ...inputOf(fields, entry),
    sitting: crypto.randomUUID(),
    version: Number(fields.replaces ?? fields.version),
  });
  switch (result.kind) {
    case "ok":
      return show(result.value);
    case "stale":
      return showBoth(result.current);
    case "invalid":
      return result;
    case "forbidden":
      return isSealed;
    case "missing":
      return gone;
  }
}

function inputOf({ starred, pickedTags = "", place, content, ...fields }: Fields, stored?: Entry): object {
  // A text area gives every line the same ending, which is no change of the writer's.
  const isUntouched = content === (stored && withUnixLineEnds(stored.content));
  const isSamePlace = place === undefined || place === (stored?.place?.name ?? "");
  return {
    ...fields,
    ...(!isUntouched && { content }),
    ...(!isSamePlace && { place: renamedPlace(stored?.place, place, []) }),
    starred: Boolean(starred),
    pickedTags: [pickedTags],
  };
}

function show(entry: Entry): never {
  redirect(`/entries/${entry.id}`);
}

function showBoth({ version, title, content, date, time }: Entry): Refusal {
  return {
    kind: "refused",
    message: "Not saved: this entry was changed elsewhere while you were writing. Both versions are below.",
    values: {
      newerVersion: String(version),
      newerText: [`${date} ${time}`, title, content].filter(Boolean).join("\n\n"),
    },
  };
}
