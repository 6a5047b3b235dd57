import type { FieldErrors } from "@/domain/result";
import { USER_HEADER } from "../_http/user-header";
import type { Draft, StoredEntry } from "./draft";

export type Problem =
  | { kind: "unreachable" }
  | { kind: "logged_out" }
  | { kind: "deleted" }
  | { kind: "refused"; message: string; fields?: FieldErrors };

/** `found` is an entry that was there already, in place of what was sent. */
export type Answer = { kind: "written" | "found"; entry: StoredEntry } | Problem;

const TIMEOUT_MS = 30_000;
/** Browsers allow 64 KB for requests that may outlive the page. */
const KEEPALIVE_BYTES = 60_000;

export async function callEntries(
  userId: string,
  method: string,
  path: string,
  data?: object,
): Promise<Answer> {
  // Not a Blob: making one waits for the browser's main process, and typing waits with it.
  const body = data && new TextEncoder().encode(JSON.stringify(data));
  try {
    const response = await fetch(`/api/v1/entries${path}`, {
      method,
      body,
      headers: { [USER_HEADER]: userId, "Content-Type": "application/json" },
      keepalive: body !== undefined && body.length < KEEPALIVE_BYTES,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (response.status === 413)
      return { kind: "refused", message: "It is too long: an entry holds at most 1 MB." };
    return answerOf(method, response.status, await response.json());
  } catch {
    return { kind: "unreachable" };
  }
}

/** The version that a draft's unanswered write made, if it made one. */
export async function landedVersion(draft: Draft): Promise<{ version?: number; problem?: Problem }> {
  if (!draft.unanswered) return {};
  try {
    const response = await fetch(`/api/v1/receipts/${draft.sitting}`, {
      headers: { [USER_HEADER]: draft.userId },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (!response.ok) return { problem: { kind: response.status === 401 ? "logged_out" : "unreachable" } };
    const { write, version } = (await response.json()) as { write: number; version: number };
    return write === draft.writes ? { version } : {};
  } catch {
    return { problem: { kind: "unreachable" } };
  }
}

function answerOf(method: string, status: number, body: unknown): Answer {
  if (status < 300)
    return { kind: method === "PATCH" || status === 201 ? "written" : "found", entry: body as StoredEntry };
  const { error, current } = body as {
    error: { message: string; fields?: FieldErrors };
    current: StoredEntry;
  };
  if (status === 409) return { kind: "found", entry: current };
  if (status === 401) return { kind: "logged_out" };
  if (status === 404) return { kind: "deleted" };
  return status < 500 ? { kind: "refused", ...error } : { kind: "unreachable" };
}
