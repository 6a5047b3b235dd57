import type { FieldErrors } from "@/core/input/result";
import { changesBetween } from "@/core/writing/writing";
import { callApi, type Answer as Reply } from "../api/call-api";
import type { Draft, StoredEntry } from "./draft";

export type Problem =
  /** With a message if the server itself said why it cannot save. */
  | { kind: "unreachable"; message?: string }
  | { kind: "logged_out" }
  | { kind: "deleted" }
  | { kind: "refused"; message: string; fields?: FieldErrors; isSealed?: boolean; isOverQuota?: boolean };

/** `found` is an entry that was there already, in place of what was sent. */
export type Answer = { kind: "written" | "found"; entry: StoredEntry } | Problem;

export async function callEntries(
  userId: string,
  method: string,
  path: string,
  data?: object,
  call = callApi,
): Promise<Answer> {
  const answer = await call<StoredEntry>(userId, method, `/entries${path}`, data);
  const { status, value, current } = answer;
  if (value) return { kind: method === "PATCH" || status === 201 ? "written" : "found", entry: value };
  if (current) return { kind: "found", entry: current };
  return problemOf(answer);
}

export function problemOf({ status, problem = "", code, fields }: Reply<unknown>): Problem {
  if (status === 401) return { kind: "logged_out" };
  if (status === 404) return { kind: "deleted" };
  if (status === 413 && code !== "over_quota")
    return { kind: "refused", message: "It is too long: an entry holds at most 1 MB." };
  return status >= 400 && status < 500
    ? {
        kind: "refused",
        message: problem,
        fields,
        isSealed: code === "sealed",
        isOverQuota: code === "over_quota",
      }
    : unreachable(status, problem);
}

/** Sends a draft's unanswered write. */
export function sendWrite(draft: Draft, call = callApi): Promise<Answer> {
  const { userId, entryId: id, sitting, base, version, writes: write, unanswered: writing = base } = draft;
  return version
    ? callEntries(
        userId,
        "PATCH",
        `/${id}`,
        { ...changesBetween(base, writing), version, sitting, write },
        call,
      )
    : callEntries(userId, "POST", "", { ...writing, id, sitting, write }, call);
}

/** The version that a draft's unanswered write made, if it made one. */
export async function landedVersion(
  draft: Draft,
  call = callApi,
): Promise<{ version?: number; problem?: Problem }> {
  if (!draft.unanswered) return {};
  const { status, value, problem } = await call<{ write: number; version: number }>(
    draft.userId,
    "GET",
    `/receipts/${draft.sitting}`,
  );
  if (!value) return { problem: status === 401 ? { kind: "logged_out" } : unreachable(status, problem) };
  return value.write === draft.writes ? { version: value.version } : {};
}

function unreachable(status: number, message: string | undefined): Problem {
  return { kind: "unreachable", message: status === 503 ? message : undefined };
}
