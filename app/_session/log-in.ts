import { cookies } from "next/headers";
import { cache } from "react";
import { logOut, scopeOfLogIn, type Scope } from "@/domain/accounts";
import { done, type Missing, type Ok, type Throttled } from "@/domain/result";
import { localPath } from "../_http/local-path";
import { auth, LogInRefused, signIn, signOut } from "./auth";
import { cookieOptions, logInCookieName, RETURN_COOKIE } from "./cookies";

/** Looked up outside next-auth's callbacks, where a database error would pass for a log-out. */
export const currentScope = cache(async (): Promise<Scope | undefined> => {
  const token = await browsersToken();
  return token ? scopeOfLogIn(token) : undefined;
});

export async function startLogIn(
  email: string,
  password: string,
  remembered: boolean,
): Promise<Ok | Missing | Throttled> {
  const earlier = await browsersToken();
  try {
    await signIn("credentials", { email, password, remembered, redirect: false, redirectTo: "/" });
  } catch (error) {
    if (error instanceof LogInRefused) return error.result;
    // next-auth wraps whatever else `authorize` throws.
    throw (error as { cause?: { err?: Error } }).cause?.err ?? error;
  }
  if (earlier) await logOut(earlier);

  // next-auth always gives the cookie an expiry. Without one, it ends with the browser.
  const jar = await cookies();
  const cookie = jar.get(logInCookieName());
  if (cookie && !remembered) jar.set(cookie.name, cookie.value, cookieOptions());
  return done;
}

export async function endLogIn(): Promise<void> {
  const token = await browsersToken();
  if (token) await logOut(token);
  await signOut({ redirect: false, redirectTo: "/" });
}

/** The page that was asked for before logging in, or else the diary. */
export async function takeReturnPath(): Promise<string> {
  const jar = await cookies();
  const path = localPath(jar.get(RETURN_COOKIE)?.value);
  jar.delete(RETURN_COOKIE);
  return path ?? "/entries";
}

async function browsersToken(): Promise<string | undefined> {
  return (await auth())?.logInToken;
}
