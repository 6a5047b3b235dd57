// What the server does with a request before Next, or in its place. Next's router and its `proxy.ts` cost more than most calls do.
import type { IncomingMessage, ServerResponse } from "node:http";
import { answerApiCall } from "./api";
import { preparePage } from "./pages";

/** True if it has answered. In development the API goes through Next too, which reloads it. */
export async function beforeNext(
  request: IncomingMessage,
  response: ServerResponse,
  isDevelopment: boolean,
): Promise<boolean> {
  const url = new URL(
    `http://localhost${request.url?.replace(/^https?:\/\/[^/]*|^(?!\/)/, "/").replace(/^\/\/+/, "/") ?? "/"}`,
  );
  if (url.pathname.startsWith("/api/v1/")) return !isDevelopment && answerApiCall(request, response, url);
  return !/^\/(_next\/static\/|icon\.svg$)/.test(url.pathname) && preparePage(request, response, url);
}
