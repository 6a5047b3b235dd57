import { deviceName, LIFETIMES, logIn, logInWithCode, type LogInFailure } from "@/domain/accounts";
import { log } from "@/runtime/log";
import { settings } from "@/runtime/settings";
import NextAuth, { CredentialsSignin } from "next-auth";
import CredentialsProvider from "next-auth/providers/credentials";
import { headers } from "next/headers";
import { z } from "zod";
import { clientAddress } from "../_http/request-context";
import { cookieName, cookieOptions } from "./cookies";

declare module "next-auth" {
  interface User {
    logInToken?: string;
  }
}

export class LogInRefused extends CredentialsSignin {
  constructor(readonly result: LogInFailure) {
    super();
  }
}

const credentialsInput = z.union([
  z.object({ email: z.string(), password: z.string(), remembered: z.stringbool() }),
  z.object({ challenge: z.string(), code: z.string() }),
  // One that the domain has just issued, as for a passkey.
  z.object({ logInToken: z.string() }),
]);

export type Credentials = z.infer<typeof credentialsInput>;

// The encrypted cookie holds nothing but a random token, whose row the server can delete.
// next-auth's HTTP routes are not mounted: they would issue the cookie anew and hand out its token.
export const { signIn, signOut } = NextAuth(() => ({
  secret: settings().authSecret,
  // No link is ever built from the host that it sees.
  trustHost: true,
  session: { strategy: "jwt", maxAge: LIFETIMES.log_in },
  cookies: {
    sessionToken: { name: cookieName("log_in"), options: cookieOptions() },
    callbackUrl: { name: cookieName("unused"), options: { ...cookieOptions(), maxAge: 0 } },
  },
  providers: [
    CredentialsProvider({
      async authorize(credentials) {
        const given = credentialsInput.parse(credentials);
        if ("logInToken" in given) return given;
        const device = await thisDevice();
        const result = await ("code" in given
          ? logInWithCode(given.challenge, given.code)
          : logIn({ ...given, device }, await clientAddress()));
        if (result.kind !== "ok") throw new LogInRefused(result);
        return { logInToken: result.value };
      },
    }),
  ],
  callbacks: {
    jwt: ({ token, user, trigger }) => (trigger === "signIn" ? { logInToken: user.logInToken } : token),
  },
  logger: {
    error(err) {
      // A wrong password is an everyday thing.
      if (!(err instanceof CredentialsSignin)) log.error({ err }, "next-auth failed");
    },
  },
}));

export async function thisDevice(): Promise<string> {
  return deviceName((await headers()).get("user-agent") ?? "");
}
