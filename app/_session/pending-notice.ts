import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { parseNotice, type NoticeKey, type PendingNotice } from "@/ui/parts/notice-texts";
import { cookieName } from "./cookies";
import { NOTICE_HEADER, noticeCookieOptions } from "./notice-cookie";

/** For form actions and route handlers, which may set cookies. */
export async function leaveNotice(key: NoticeKey, recordId?: string): Promise<void> {
  (await cookies()).set(cookieName("notice"), recordId ? `${key}.${recordId}` : key, noticeCookieOptions());
}

export async function redirectWithNotice(path: string, key: NoticeKey, recordId?: string): Promise<never> {
  await leaveNotice(key, recordId);
  redirect(path);
}

export async function pendingNotice(): Promise<PendingNotice | undefined> {
  return parseNotice((await headers()).get(NOTICE_HEADER));
}
