import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { NOTICE_HEADER, noticeCookieOptions } from "./notice-relay";
import { isNoticeKey, NOTICE_COOKIE, type NoticeKey } from "./notices";

/** For form actions and route handlers, which may set cookies. */
export async function leaveNotice(key: NoticeKey): Promise<void> {
  (await cookies()).set(NOTICE_COOKIE, key, noticeCookieOptions());
}

export async function redirectWithNotice(path: string, key: NoticeKey): Promise<never> {
  await leaveNotice(key);
  redirect(path);
}

export async function pendingNotice(): Promise<NoticeKey | undefined> {
  const key = (await headers()).get(NOTICE_HEADER);
  return isNoticeKey(key) ? key : undefined;
}
