// Who a request is from, by its headers alone. The API runs outside Next, so nothing here may need that.
import { USER_HEADER } from "@/browser/api/user-header";
import { LOGGED_OUT_COOKIE } from "@/browser/device/marks";
import {
  API_TOKEN_PREFIX,
  LIFETIMES,
  logOut,
  scopeOfApiToken,
  scopeOfLogIn,
  type Scope,
} from "@/domain/accounts";
import { settings } from "@/runtime/settings";
import { parseCookie, stringifySetCookie } from "cookie";
import { decode } from "next-auth/jwt";
import { cookieName, cookieOptions } from "./cookies";

const COOKIES_KEPT = 1000;
/** Decrypting takes a millisecond and always gives the same token. Whether that is still good is asked every time. */
const decrypted = new Map<string, string>();

/** Looked up outside next-auth's callbacks, where a database error would pass for a log-out. */
export async function scopeOfCookies(
  valueOf: (name: string) => string | undefined,
): Promise<Scope | undefined> {
  const token = await tokenIn(valueOf(cookieName("log_in")));
  if (!token) return undefined;
  if (valueOf(LOGGED_OUT_COOKIE) === undefined) return scopeOfLogIn(token);
  await logOut(token);
  return undefined;
}

/** Only the API takes a personal token. Any other `Authorization` header is some proxy's, and is passed over. */
export async function scopeOfCall({ headers }: Request): Promise<Scope | undefined> {
  const token = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  const cookies = parseCookie(headers.get("cookie") ?? "");
  const scope = await (token?.startsWith(API_TOKEN_PREFIX)
    ? scopeOfApiToken(token)
    : scopeOfCookies((name) => cookies[name]));
  // A page that was drawn for one user must not act as the next to log in.
  return scope?.userId === (headers.get(USER_HEADER) ?? scope?.userId) ? scope : undefined;
}

/** Makes the caller's log-in outlast the browser. */
export function rememberLogIn({ headers }: Request, reply: Response): void {
  const name = cookieName("log_in");
  const value = parseCookie(headers.get("cookie") ?? "")[name];
  if (value)
    reply.headers.append(
      "Set-Cookie",
      stringifySetCookie({ name, value, ...cookieOptions(), maxAge: LIFETIMES.log_in }),
    );
}

/** Not next-auth's `auth()`, which would also encrypt a fresh cookie on every request. */
export async function tokenIn(cookie: string | undefined): Promise<string | undefined> {
  if (!cookie) return undefined;
  if (decrypted.has(cookie)) return decrypted.get(cookie);
  const content = await decode({
    token: cookie,
    secret: settings().authSecret,
    salt: cookieName("log_in"),
  }).catch(() => null);
  if (typeof content?.logInToken !== "string") return undefined;
  if (decrypted.size >= COOKIES_KEPT) decrypted.clear();
  decrypted.set(cookie, content.logInToken);
  return content.logInToken;
}
