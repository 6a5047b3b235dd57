import { processWide } from "./process-wide";

/** What Next keeps from a page, and the HTTP server around it can supply. */
export interface Exchange {
  clientAddress: string;
  /** The path and query that were asked for. */
  url: string;
  method: string;
  setStatus: (status: number) => void;
}

/** Holds a request's key in `exchanges`: random, so a client cannot choose another's. */
export const EXCHANGE_HEADER = "x-commonplace-exchange";

export const exchanges = processWide("exchanges", () => new Map<string, Exchange>());
