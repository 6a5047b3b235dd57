// The screens' forms, on the device. Those that the outbox cannot hold go to the server, and say so if it is out of reach.
import { callServer } from "@/browser/api/call-api";
import { deviceMark } from "@/browser/device/marks";
import { bulkInputOf, NONE_SELECTED } from "@/core/diary/bulk";
import { describeOutcome } from "@/core/diary/bulk-outcome";
import { fieldsOf, type Fields } from "@/core/input/form-data";
import { everyItem } from "@/core/input/paging";
import { sentenceOf } from "@/core/input/result";
import { filtersOfQuery } from "@/ui/navigation/filters";
import { stateOfRefusal, type FormAction, type FormState } from "@/ui/parts/form-state";
import type { NoticeKey } from "@/ui/parts/notice-texts";
import { addressAround } from "@/ui/screens/timeline/cursor-above";
import { diary, failureOf, replica } from "./client";
import { go } from "./navigation";

const GONE = { message: "This has been deleted, perhaps in another tab." };
const NEEDS_NETWORK = { message: "This needs the server, which is out of reach. Nothing was changed." };

/** The editor saves by itself, and its form's action is only for a page with no JavaScript. */
export const none: FormAction = () => Promise.resolve({});

export const star = action(async ({ id = "", starred }) => {
  await replica.changeEntries({ ids: [id], action: starred === "true" ? "star" : "unstar" });
  return go(location.href, "refresh");
});

export const trash = action(async ({ id = "", among }) => {
  const entry = await diary.getEntry(id);
  if (!entry) return GONE;
  const back = await addressAround(diary, entry, filtersOfQuery(among));
  await replica.changeEntries({ ids: [id], action: "trash" });
  return go(back, "push", { key: "entry_trashed", recordId: id });
});

export const restore = action(async ({ id = "" }) => {
  await replica.changeEntries({ ids: [id], action: "restore" });
  return go(`/entries/${id}`, "push");
});

export const changeMany = action(async (fields, form) => {
  const { change = "", undo } = fields;
  if (undo) return { outcome: { text: describeOutcome("undo", await replica.undoChange()) } };
  const ids = await selectedIds(form);
  if (ids.length === 0) return { message: `The selection ${NONE_SELECTED}.` };
  const result = await replica.changeEntries(bulkInputOf(fields, ids));
  if (result.kind !== "ok") return { message: `The ${sentenceOf(result)}.` };
  return {
    outcome: { text: describeOutcome(change, result.value), undo: result.value > 0 ? "last" : undefined },
  };
});

export const restoreVersion = action(async ({ id = "", versionId }) => {
  for await (const { title, content, ...earlier } of everyItem((cursor) =>
    diary.listVersions(id, { cursor }),
  )) {
    if (earlier.id !== versionId) continue;
    const version = (await diary.getEntry(id))?.version;
    const answer = await replica.answer("PATCH", `/entries/${id}`, { title, content, version });
    return answer.value ? go(`/entries/${id}`, "push", { key: "version_restored" }) : stateOfRefusal(answer);
  }
  return GONE;
});

export const deleteForever = onServer(
  ({ id = "" }) => ["DELETE", `/trash/${id}`],
  () => "/trash",
  "entry_deleted",
);
export const renameTag = onServer(
  ({ id = "", name }) => ["PATCH", `/tags/${id}`, { name }],
  (id) => `/tags/${id}`,
  "renamed",
);
export const mergeTag = onServer(
  ({ id = "", into }) => ["POST", `/tags/${id}/merge`, { into }],
  (id) => `/tags/${id}`,
  "merged",
);
export const deleteTag = onServer(
  ({ id = "" }) => ["DELETE", `/tags/${id}`],
  () => "/tags",
  "label_deleted",
);

export async function selectedIds(form: FormData): Promise<string[]> {
  const all = form.get("all");
  return typeof all === "string"
    ? replica.idsOf(all)
    : form.getAll("ids").filter((id) => typeof id === "string");
}

function action(act: (fields: Fields, form: FormData) => Promise<FormState | undefined>): FormAction {
  return async (_previous, form) => {
    const values = fieldsOf(form);
    const state = await act(values, form).catch((error: unknown) =>
      failureOf(error) === "NeedsNetwork"
        ? NEEDS_NETWORK
        : { message: "This device could not store that. It may have no room left." },
    );
    return state ? { values, ...state } : {};
  };
}

/** What is unsent goes first, so that the server works on the diary as its writer sees it. */
function onServer(
  requestOf: (fields: Fields) => [method: string, path: string, data?: object],
  next: (id: string) => string,
  key: NoticeKey,
): FormAction {
  return action(async (fields) => {
    if ((await replica.sync()) === "unreachable") return NEEDS_NETWORK;
    const id = (await diary.getTag(fields.id ?? ""))?.id ?? fields.id ?? "";
    const answer = await callServer<{ id?: string }>(
      deviceMark()?.userId ?? "",
      ...requestOf({ ...fields, id }),
    );
    if (!answer.value) return answer.status === 0 ? NEEDS_NETWORK : stateOfRefusal(answer);
    await replica.sync();
    return go(next(answer.value.id ?? id), "push", { key });
  });
}
