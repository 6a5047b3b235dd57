"use server";

import { redirect } from "next/navigation";
import type { Entry } from "@/core/diary/entry";
import { renamedPlace } from "@/core/diary/place";
import type { Fields } from "@/core/input/form-data";
import type { Scope } from "@/domain/accounts";
import { postMessage } from "@/domain/circles";
import { createEntry, restoreVersion, trashEntry, updateEntry } from "@/domain/entries";
import { gone, ownerAction, privateAction, refused, thenGoTo, type Refusal } from "../_guard/actions";
import { redirectWithNotice } from "../_session/pending-notice";
import { ownedEntry } from "./owned";

// These two serve the form without JavaScript. With it, the editor saves through the API.
export const createEntryAction = privateAction(async (scope, fields) => {
  const result = await createEntry(scope, inputOf(fields));
  if (result.kind !== "ok") return result.kind === "missing" ? gone : result;

  // The id was known already if the reply to an earlier save was lost, and more may have been typed since.
  const { entry, created } = result.value;
  return created ? show(entry) : saveChanges(scope, entry, { ...fields, version: "1" });
});

export const updateEntryAction = ownerAction(ownedEntry, saveChanges);

export const deleteEntryAction = ownerAction(ownedEntry, async (scope, entry) => {
  await trashEntry(scope, entry.id);
  return redirectWithNotice("/entries", "entry_trashed", entry.id);
});

export const starEntryAction = ownerAction(ownedEntry, async (scope, entry, fields) => {
  const result = await updateEntry(scope, entry.id, {
    version: entry.version,
    starred: fields.starred === "true",
  });
  if (result.kind === "stale") return refused("It was changed elsewhere just now. Try again.");
  return result.kind === "ok" ? show(entry) : gone;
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
    case "missing":
      return gone;
  }
}

function inputOf({ starred, pickedTags = "", place, content, ...fields }: Fields, stored?: Entry): object {
  // A text area gives every line the same ending, which is no change of the writer's.
  const isUntouched = content === stored?.content.replace(/\r\n?/g, "\n");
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
