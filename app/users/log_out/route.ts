import { openRoute } from "@/app/_guard/routes";
import { endLogIn } from "@/app/_session/log-in";
import { leaveNotice } from "@/app/_session/pending-notice";

// A route and not a form action: the page load that follows drops every page that the router kept.
export const POST = openRoute(async () => {
  await endLogIn();
  await leaveNotice("logged_out");
  return new Response(null, { status: 303, headers: { Location: "/" } });
});

export const DELETE = POST;
