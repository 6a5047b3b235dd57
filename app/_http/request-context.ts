import { headers } from "next/headers";
import { REQUEST_HEADER, requestContexts, type RequestContext } from "@/runtime/request-context";

/** Stands in once the client has hung up. */
const ABANDONED: RequestContext = { clientAddress: "gone", url: "/", method: "", setStatus: () => undefined };

export async function currentRequest(): Promise<RequestContext> {
  return requestContexts.get((await headers()).get(REQUEST_HEADER) ?? "") ?? ABANDONED;
}

export async function clientAddress(): Promise<string> {
  return (await currentRequest()).clientAddress;
}
