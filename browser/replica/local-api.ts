// The part of the API that the editor and the lists call, answered by the device.
import type { Diary } from "@/core/diary/diary";
import { errorCodeOf, STATUSES } from "@/core/input/error-codes";
import {
  found,
  missing,
  ok,
  sealed,
  sentenceOf,
  type Forbidden,
  type Invalid,
  type Missing,
  type Ok,
  type Stale,
} from "@/core/input/result";
import type { Answer } from "../api/call-api";
import { addAttachment, addPhoto } from "./files";
import type { Store } from "./store";
import { createEntry, restoreEntry, updateEntry } from "./writes";

export async function answerLocally(
  store: Store,
  diary: Diary,
  method: string,
  address: string,
  data?: object,
): Promise<Answer<unknown>> {
  const [path = "", query] = address.split("?");
  const [, list, id = "", action] = path.split("/");
  switch ([method, list, id && ":id", action].filter(Boolean).join(" ")) {
    case "GET entries": {
      const page = await diary.listEntries(
        Object.fromEntries([...new URLSearchParams(query)].filter(([, value]) => value)),
      );
      return answerOf(
        page.kind === "ok" ? ok({ entries: page.value.items, nextCursor: page.value.nextCursor }) : page,
      );
    }
    case "POST entries": {
      const result = await createEntry(store, data);
      return result.kind === "ok"
        ? { status: result.value.created ? 201 : 200, value: result.value.entry }
        : answerOf(result);
    }
    case "GET entries :id":
      return answerOf((await store.isLocked(id)) ? sealed : found(await diary.getEntry(id)));
    case "PATCH entries :id":
      return answerOf(await updateEntry(store, id, data));
    case "POST entries :id restore":
      return answerOf(await restoreEntry(store, id));
    case "GET receipts :id":
      await store.catchUp();
      return answerOf(
        ok(store.meta.receipts.find(({ sitting }) => sitting === id) ?? { write: 0, version: 0 }),
      );
    case "POST photos":
      return { status: 201, value: await addPhoto(store, data as File) };
    case "POST attachments":
      return (data as File).size > 0
        ? { status: 201, value: await addAttachment(store, data as File) }
        : { status: STATUSES.invalid, fields: { file: ["is empty"] } };
    default:
      return answerOf(missing);
  }
}

function answerOf(result: Ok<unknown> | Invalid | Missing | Forbidden | Stale<unknown>): Answer<unknown> {
  switch (result.kind) {
    case "ok":
      return { status: 200, value: result.value };
    case "missing":
      return { status: STATUSES.not_found };
    case "forbidden":
      return { status: STATUSES[errorCodeOf(result)], problem: result.message, code: errorCodeOf(result) };
    case "stale":
      return { status: STATUSES.stale, current: result.current };
    case "invalid":
      return { status: STATUSES[errorCodeOf(result)], problem: sentenceOf(result), fields: result.fields };
  }
}
