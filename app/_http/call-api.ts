import type { FieldErrors } from "@/domain/result";
import { USER_HEADER } from "./user-header";

/** Either a `value`, or a `problem` in words. The status is 0 when no reply came. */
export interface Answer<T> {
  status: number;
  value?: T;
  problem?: string;
  fields?: FieldErrors;
}

const TIMEOUT_MS = 30_000;

/** From a page, as the user that the page was drawn for. */
export async function callApi<T>(
  userId: string,
  method: string,
  path: string,
  data?: object,
): Promise<Answer<T>> {
  try {
    const response = await fetch(`/api/v1${path}`, {
      method,
      body: data && JSON.stringify(data),
      headers: { [USER_HEADER]: userId, "Content-Type": "application/json" },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const { status } = response;
    const body: unknown = status === 204 ? {} : await response.json();
    if (response.ok) return { status, value: body as T };
    const { message, fields } = (body as { error: { message: string; fields?: FieldErrors } }).error;
    return { status, problem: message, fields };
  } catch {
    return { status: 0, problem: "The server is out of reach." };
  }
}
