// How a page calls the API. `callApi` sends JSON, `upload` sends a file, and both answer alike.
import type { FieldErrors } from "@/core/input/result";
import { USER_HEADER } from "./user-header";

/** Either a `value`, or a `problem` in words. The status is 0 when no reply came from the app itself. */
export interface Answer<T> {
  status: number;
  value?: T;
  problem?: string;
  code?: string;
  fields?: FieldErrors;
  /** Beside a 409. */
  current?: T;
}

const TIMEOUT_MS = 30_000;
const SLOWEST_BYTES_PER_MS = 20;
/** Browsers allow 64 KB for requests that may outlive the page. */
const KEEPALIVE_BYTES = 60_000;

const UNREACHABLE = { status: 0, problem: "The server is out of reach." };
const TOO_LARGE = {
  status: 413,
  problem: "That is more than this server, or a proxy in front of it, accepts.",
};

/** As the user that the page was drawn for. */
export type Call = <T>(userId: string, method: string, path: string, data?: object) => Promise<Answer<T>>;

let device: Call | undefined;

/** In the shell, the device's copy answers in place of the server. */
export function answerOnDevice(call: Call): void {
  device = call;
}

export function isOnDevice(): boolean {
  return device !== undefined;
}

export const callApi: Call = (...request) => (device ?? callServer)(...request);

/** `data` is sent as JSON, unless it is a file. */
export async function callServer<T>(
  userId: string,
  method: string,
  path: string,
  data?: object,
  send = fetch,
): Promise<Answer<T>> {
  const file = data instanceof Blob ? data : undefined;
  // Not a Blob: making one waits for the browser's main process, and typing waits with it.
  const json = data && !file ? new TextEncoder().encode(JSON.stringify(data)) : undefined;
  try {
    const response = await send(`/api/v1${path}`, {
      method,
      // A browser would keep a proxy's 410 for good, and answer with it from then on.
      cache: "no-store",
      body: file ?? json,
      headers: {
        [USER_HEADER]: userId,
        "Content-Type": file ? "application/octet-stream" : "application/json",
      },
      keepalive: json !== undefined && json.length < KEEPALIVE_BYTES,
      signal: AbortSignal.timeout(TIMEOUT_MS + Math.ceil((file?.size ?? 0) / SLOWEST_BYTES_PER_MS)),
    });
    return answerOf(response.status, response.status === 204 ? {} : await response.json().catch(() => null));
  } catch {
    return UNREACHABLE;
  }
}

/** Not by `fetch`, which cannot say how much has been sent. */
export function upload<T>(
  userId: string,
  method: string,
  path: string,
  body: File | FormData,
  onProgress: (fraction: number) => void,
  signal?: AbortSignal,
): Promise<Answer<T>> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open(method, `/api/v1${path}`);
    request.setRequestHeader(USER_HEADER, userId);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.onloadend = () => resolve(answerOf(request.status, request.response));
    signal?.addEventListener("abort", () => request.abort());
    if (signal?.aborted) resolve(UNREACHABLE);
    else request.send(body);
  });
}

function answerOf<T>(status: number, body: unknown): Answer<T> {
  if (body && status < 300) return { status, value: body as T };
  const { error, current } = (body ?? {}) as {
    error?: { message: string; code: string; fields?: FieldErrors };
    current?: T;
  };
  if (error?.code && error.message)
    return { status, problem: error.message, code: error.code, fields: error.fields, current };
  // A proxy's own 404 must not pass for a record that has been deleted.
  return status === 413 ? TOO_LARGE : UNREACHABLE;
}
