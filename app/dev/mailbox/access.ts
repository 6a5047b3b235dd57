import { headers } from "next/headers";
import { clientAddress } from "@/app/_http/request-context";
import { mailboxAccess } from "@/domain/mail";

export const WHERE_THE_KEY_IS =
  "The mailbox opens only with its key. The link with the key is printed in the terminal when Commonplace starts.";

export async function accessWith(key: string | undefined): Promise<ReturnType<typeof mailboxAccess>> {
  // The host's name too: a web page can point its own name at 127.0.0.1.
  const host = (await headers()).get("host") ?? "";
  const onLoopback =
    /^(127\.|::1$)/.test(await clientAddress()) && /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(host);
  return mailboxAccess({ key, onLoopback });
}
