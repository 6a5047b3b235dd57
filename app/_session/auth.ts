import NextAuth, { CredentialsSignin } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { z } from "zod";
import { LIFETIMES, logIn } from "@/domain/accounts";
import type { Missing, Throttled } from "@/domain/result";
import { log } from "@/runtime/log";
import { settings } from "@/runtime/settings";
import { clientAddress } from "../_http/exchange";
import { cookieOptions, logInCookieName } from "./cookies";

declare module "next-auth" {
  interface User {
    logInToken?: string;
  }
  interface Session {
    logInToken?: string;
  }
}

export class LogInRefused extends CredentialsSignin {
  constructor(readonly result: Missing | Throttled) {
    super();
  }
}

const credentialsInput = z.object({ email: z.string(), password: z.string(), remembered: z.stringbool() });

// The encrypted cookie holds nothing but a random token, whose row the server can delete.
// next-auth's HTTP routes are not mounted: they would issue the cookie anew and hand out its token.
export const { auth, signIn, signOut } = NextAuth(() => ({
  secret: settings().authSecret,
  // No link is ever built from the host that it sees.
  trustHost: true,
  session: { strategy: "jwt", maxAge: LIFETIMES.log_in },
  cookies: {
    sessionToken: { name: logInCookieName(), options: cookieOptions() },
    callbackUrl: { name: "commonplace_unused", options: { ...cookieOptions(), maxAge: 0 } },
  },
  providers: [
    Credentials({
      async authorize(credentials) {
        const result = await logIn(credentialsInput.parse(credentials), await clientAddress());
        if (result.kind !== "ok") throw new LogInRefused(result);
        return { logInToken: result.value };
      },
    }),
  ],
  callbacks: {
    jwt: ({ token, user, trigger }) => (trigger === "signIn" ? { logInToken: user.logInToken } : token),
    session: ({ session, token }) => ({ expires: session.expires, logInToken: token.logInToken as string }),
  },
  logger: {
    error(err) {
      // A wrong password, or a cookie from another installation, is an everyday thing.
      const everyday = ["CredentialsSignin", "JWTSessionError"].includes(
        (err as { type?: string }).type ?? "",
      );
      if (!everyday) log.error({ err }, "next-auth failed");
    },
  },
}));
