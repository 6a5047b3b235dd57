// The screens' forms, on the device. Those that the outbox cannot hold go to the server, and say so if it is out of reach.
import { callServer, type Answer } from "@/browser/api/call-api";
import { isUnlockedHere } from "@/browser/sealing/unlocked";
import { bulkInputOf, NONE_SELECTED, oneTagField } from "@/core/diary/bulk";
import { describeOutcome } from "@/core/diary/bulk-outcome";
import { selectionIn } from "@/core/diary/selection";
import { fieldsOf, type Fields } from "@/core/input/form-data";
import { everyItem } from "@/core/input/paging";
import { ok, parse, sentenceOf } from "@/core/input/result";
import { filtersOfQuery } from "@/ui/navigation/filters";
import { stateOfRefusal, type FormAction, type FormState } from "@/ui/parts/form-state";
import type { NoticeKey } from "@/ui/parts/notice-texts";
import { addressAround } from "@/ui/screens/timeline/cursor-above";
import { confirmMove } from "@/ui/sealing/confirm-move";
import { currentState, diary, failureOf, replica, sealing } from "./client";
import { goLater, refresh } from "./navigation";

const GONE = { message: "This has been deleted, perhaps in another tab." };
const NEEDS_NETWORK = { message: "This needs the server, which is out of reach. Nothing was changed." };

/** Of the form that was sent last. */
let goOn = goLater();

/** For a form that the shell never sends, as the editor's, which saves by itself. */
export const none: FormAction = () => Promise.resolve({});

export const star = action(async ({ id = "", starred }) => {
  await replica.changeEntries({ ids: [id], action: starred === "true" ? "star" : "unstar" });
  return refresh();
});

export const trash = action(async ({ id = "", among }) => {
  const entry = await diary.getEntry(id);
  if (!entry) return GONE;
  const back = await addressAround(diary, entry, filtersOfQuery(among));
  await replica.changeEntries({ ids: [id], action: "trash" });
  return goOn(back, { key: "entry_trashed", recordId: id });
});

export const restore = action(async ({ id = "" }) => {
  await replica.changeEntries({ ids: [id], action: "restore" });
  return goOn(`/entries/${id}`);
});

export const changeMany = action(async (fields, form) => {
  const { change = "", undo } = fields;
  if (undo) {
    const plainId = await replica.undoUnsealsTo();
    if (
      plainId &&
      !confirmMove(
        true,
        (await diary.listJournals()).find(({ id }) => id === plainId),
      )
    )
      return { outcome: { text: "Nothing was changed.", undo } };
    return { outcome: { text: describeOutcome("undo", await replica.undoChange()) } };
  }
  const ids = await replica.idsOf(selectionIn(form));
  if (ids.length === 0) return { message: `The selection ${NONE_SELECTED}.` };
  if (change === "move" && !(await isMoveWanted(ids, fields.journalId))) return {};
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
    return answer.value ? goOn(`/entries/${id}`, { key: "version_restored" }) : stateOfRefusal(answer);
  }
  return GONE;
});

export const deleteForever = action(async ({ id = "" }) => {
  const erase = async (): Promise<Answer<object>> =>
    (await replica.isSealed(id))
      ? (sealing.erase(id) as Promise<Answer<object>>)
      : ask("DELETE", `/trash/${id}`);
  return (await onServer(erase)) ?? goOn("/trash", { key: "entry_deleted" });
});

export const createJournal = action(
  async ({ name }) =>
    (await onServer(() => ask("POST", "/journals", { name }))) ?? goOn("/journals", { key: "saved" }),
);

export const updateJournal = action(
  async ({ id = "", name, color, isDefault }) =>
    (await onServer(() => ask("PATCH", `/journals/${id}`, { name, color, isDefault: Boolean(isDefault) }))) ??
    goOn("/journals", { key: "saved" }),
);

export const deleteJournal = action(
  async ({ id = "", moveTo = "" }) =>
    (await onServer(() => ask("DELETE", `/journals/${id}?moveTo=${moveTo}`))) ??
    goOn("/journals", { key: "journal_deleted" }),
);

export const renameTag = action(({ id = "", name = "" }) => changeTag(id, { name }, "renamed"));
export const mergeTag = action(({ id = "", into = "" }) => changeTag(id, { into }, "merged"));
export const deleteTag = action(({ id = "" }) => changeTag(id, {}, "label_deleted"));

/** The server rewrites the plain entries, and this device the sealed ones. Of a tag that only those have, the server hears nothing. */
async function changeTag(
  id: string,
  fields: { name?: string; into?: string },
  key: NoticeKey,
): Promise<FormState | undefined> {
  const contact = await replica.sync();
  const tag = await diary.getTag(id);
  if (!tag) return GONE;
  const typed = fields.name ?? fields.into;
  const parsed = typed === undefined ? ok(undefined) : parse(oneTagField, typed);
  if (parsed.kind !== "ok")
    return { errors: { [fields.name === undefined ? "into" : "name"]: Object.values(parsed.fields).flat() } };
  const to = parsed.value;

  if ((await replica.tagNamed(tag.name)).isServers) {
    const isMerge = fields.into !== undefined && (await replica.tagNamed(fields.into)).isServers;
    const refusal = await onServer(() =>
      isMerge
        ? ask("POST", `/tags/${tag.id}/merge`, fields)
        : ask(to ? "PATCH" : "DELETE", `/tags/${tag.id}`, to ? { name: to } : undefined),
    );
    if (refusal) return refusal;
  } else if (contact === "unreachable" && !isUnlockedHere()) return NEEDS_NETWORK;
  await replica.retagSealed({ from: tag.name, to });
  const heir = to && (await replica.tagNamed(to)).id;
  return goOn(heir ? `/tags/${heir}` : "/tags", { key });
}

async function isMoveWanted(ids: string[], journalId: string | undefined): Promise<boolean> {
  const to = (await diary.listJournals()).find(({ id }) => id === journalId);
  if (!isUnlockedHere()) return true;
  const sealed = await Promise.all(ids.map((id) => replica.isSealed(id)));
  return !sealed.includes(!to?.seal) || confirmMove(!to?.seal, to);
}

function action(act: (fields: Fields, form: FormData) => Promise<FormState | undefined>): FormAction {
  return async (_previous, form) => {
    const values = fieldsOf(form);
    goOn = goLater();
    const state = await act(values, form).catch((error: unknown) =>
      failureOf(error) === "NeedsNetwork"
        ? NEEDS_NETWORK
        : { message: "This device could not store that. It may have no room left." },
    );
    return state ? { values, ...state } : {};
  };
}

/** Gives the refusal, if there is one. What is unsent goes first, so that the server works on the diary as its writer sees it. */
async function onServer(request: () => Promise<Answer<object>>): Promise<FormState | undefined> {
  if ((await replica.sync()) === "unreachable") return NEEDS_NETWORK;
  const answer = await request();
  if (!answer.value) return answer.status === 0 ? NEEDS_NETWORK : stateOfRefusal(answer);
  await replica.sync();
  return undefined;
}

function ask(method: string, path: string, data?: object): Promise<Answer<object>> {
  return callServer(currentState().user.userId, method, path, data);
}
