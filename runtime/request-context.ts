import { processWide } from "./process-wide";

/** What Next keeps from a page, and the HTTP server around it can supply. */
export interface RequestContext {
  clientAddress: string;
  /** The path and query that were asked for. */
  url: string;
  method: string;
  setStatus: (status: number) => void;
}

/** Holds a request's key in `requestContexts`: random, so a client cannot choose another's. */
export const REQUEST_HEADER = "x-commonplace-request";

export const requestContexts = processWide("requestContexts", () => new Map<string, RequestContext>());
