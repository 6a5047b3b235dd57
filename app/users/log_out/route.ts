import { openRoute } from "@/app/_guard/routes";
import { endLogIn } from "@/app/_session/log-in";
import { leaveNotice } from "@/app/_session/pending-notice";

// A route and not a form action: the page load that follows drops every page that the router kept.
export const POST = openRoute(async (request) => {
  await endLogIn();
  await leaveNotice("logged_out");
  // Only a device that has checked can tell that this would take no unsent writing with it.
  const wipe = new URL(request.url).searchParams.has("wipe") ? { "Clear-Site-Data": '"storage"' } : undefined;
  return new Response(null, { status: 303, headers: { Location: "/", ...wipe } });
});

export const DELETE = POST;
