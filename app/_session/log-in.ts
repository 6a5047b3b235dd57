import { LOGGED_OUT_COOKIE } from "@/browser/device/marks";
import { done, type Ok } from "@/core/input/result";
import {
  dropLogIn,
  LIFETIMES,
  logOut,
  scopeOfLogIn,
  type LogInFailure,
  type NeedsCode,
  type Scope,
} from "@/domain/accounts";
import { cookies } from "next/headers";
import { cache } from "react";
import { localPath } from "../_http/local-path";
import type { Credentials } from "./auth";
import { cookieName, cookieOptions, expiredCookie } from "./cookies";
import { scopeOfCookies, tokenIn } from "./log-in-cookie";

// Most pages only read the cookie.
const nextAuth = () => import("./auth");

export const currentScope = cache(async (): Promise<Scope | undefined> => {
  const jar = await cookies();
  return scopeOfCookies((name) => jar.get(name)?.value);
});

export async function startLogIn(
  email: string,
  password: string,
  remembered: boolean,
): Promise<Ok | LogInFailure> {
  const result = await signInWith({ email, password, remembered });
  if (result.kind === "needs_code") await askForCode(result);
  return result;
}

export async function askForCode({ challenge }: NeedsCode): Promise<void> {
  (await cookies()).set(cookieName("second_factor"), challenge, {
    ...cookieOptions(),
    maxAge: LIFETIMES.second_factor,
  });
}

/** Gives this browser a log-in that the domain has issued. */
export async function adoptLogIn(logInToken: string): Promise<void> {
  await signInWith({ logInToken });
}

/** The second step, for a browser that has given the right password. */
export async function finishLogIn(code: string): Promise<Ok | LogInFailure> {
  const jar = await cookies();
  const result = await signInWith({ challenge: jar.get(cookieName("second_factor"))?.value ?? "", code });
  if (result.kind === "ok") jar.set(expiredCookie("second_factor"));
  return result;
}

export async function endLogIn(): Promise<void> {
  const token = await browsersToken();
  if (token) await logOut(token);
  await (await nextAuth()).signOut({ redirect: false, redirectTo: "/" });
}

/** The page that was asked for before logging in, or else the diary. */
export async function takeReturnPath(): Promise<string> {
  const jar = await cookies();
  const path = localPath(jar.get(cookieName("return_to"))?.value);
  jar.set(expiredCookie("return_to"));
  return path ?? "/entries";
}

async function signInWith(credentials: Credentials): Promise<Ok | LogInFailure> {
  const [{ LogInRefused, signIn }, earlier] = [await nextAuth(), await browsersToken()];
  try {
    await signIn("credentials", { ...credentials, redirect: false, redirectTo: "/" });
  } catch (error) {
    if (error instanceof LogInRefused) return error.result;
    // next-auth wraps whatever else `authorize` throws.
    throw (error as { cause?: { err?: Error } }).cause?.err ?? error;
  }
  if (earlier) await dropLogIn(earlier);

  // next-auth always gives the cookie an expiry. Without one, it ends with the browser.
  const jar = await cookies();
  if (jar.has(LOGGED_OUT_COOKIE)) jar.delete(LOGGED_OUT_COOKIE);
  const cookie = jar.get(cookieName("log_in"));
  const scope = await scopeOfLogIn((await tokenIn(cookie?.value)) ?? "");
  if (cookie && !scope?.remembered) jar.set(cookie.name, cookie.value, cookieOptions());
  return done;
}

async function browsersToken(): Promise<string | undefined> {
  return tokenIn((await cookies()).get(cookieName("log_in"))?.value);
}
