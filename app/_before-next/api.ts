// Runs the API's route handlers, guards and all, just as Next would.
import { pulled } from "@/domain/files/web-streams";
import routes from "api-routes";
import { once } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

// As in Next, a fixed name comes before a parameter.
const table = Object.entries(routes)
  .sort(([one], [other]) => one.split("[").length - other.split("[").length)
  .map(([path, load]) => ({
    pattern: new RegExp(`^${path.replaceAll(".", "\\.").replace(/\[(\w+)\]/g, "(?<$1>[^/]+)")}$`),
    load,
    loaded: undefined as ReturnType<typeof load> | undefined,
  }));

/** False for an unknown path or method, which is left to Next. */
export async function answerApiCall(
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
): Promise<boolean> {
  const { method = "" } = request;
  const route = METHODS.includes(method) && table.find(({ pattern }) => pattern.test(url.pathname));
  const handle = route && (await (route.loaded ??= route.load()))[method === "HEAD" ? "GET" : method];
  if (!route || !handle) return false;

  const named = Object.entries(route.pattern.exec(url.pathname)?.groups ?? {});
  const params = Promise.resolve(
    Object.fromEntries(named.map(([name, value]) => [name, decodeURIComponent(value)])),
  );
  const chunks =
    method === "GET" || method === "HEAD" ? undefined : request.iterator({ destroyOnReturn: false });
  const init = {
    method,
    headers: request.headers as HeadersInit,
    // Nothing is read of a body until its guard has let it in.
    body: chunks && pulled(chunks, { ahead: 0 }),
    duplex: "half",
  };
  try {
    await send(await handle(new Request(url, init), { params }), response, method === "HEAD");
  } finally {
    // A browser does not look at a refusal until it has sent the whole of its body.
    if (!request.complete) void chunks?.return?.().then(() => request.resume());
  }
  return true;
}

async function send(reply: Response, response: ServerResponse, isHead: boolean): Promise<void> {
  response.statusCode = reply.status;
  for (const [name, value] of reply.headers) response.appendHeader(name, value);
  const reader = reply.body?.getReader();
  const leave = (): void => void reader?.cancel().catch(() => undefined);
  if (!reader || isHead || response.closed) {
    leave();
    response.end();
    return;
  }
  response.once("close", () => response.writableFinished || leave());
  for (let { value } = await reader.read(); value; { value } = await reader.read())
    if (!response.write(value)) await roomIn(response);
  response.end();
}

async function roomIn(response: ServerResponse): Promise<void> {
  if (response.closed) return;
  const waited = new AbortController();
  await Promise.race(["drain", "close"].map((event) => once(response, event, waited))).finally(() =>
    waited.abort(),
  );
}
