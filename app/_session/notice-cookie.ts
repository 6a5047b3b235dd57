import { cookieOptions } from "./cookies";

/** Carries the notice to the page while its cookie is being deleted. */
export const NOTICE_HEADER = "x-commonplace-notice";

/** Readable by script, which deletes it after a navigation that loaded no document. */
export function noticeCookieOptions(): ReturnType<typeof cookieOptions> & { maxAge: number } {
  return { ...cookieOptions(), httpOnly: false, maxAge: 60 };
}
