import { openRoute } from "@/app/_guard/routes";
import { noContent, reply, seeOther } from "@/app/_http/api-replies";
import { unsubscribe } from "@/domain/reminders";
import { settings } from "@/runtime/settings";

// A mail program posts here, with neither a cookie nor an origin. The token is all the proof there is.
export const POST = openRoute<{ token: string }>(async (_request, { token }) =>
  reply(await unsubscribe(token), noContent),
);

// One that knows no better opens the address in a browser.
export const GET = openRoute<{ token: string }>((_request, { token }) =>
  seeOther(`${settings().appUrl}/users/unsubscribe/${encodeURIComponent(token)}`),
);
