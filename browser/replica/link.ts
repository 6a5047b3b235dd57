import type { Call } from "../api/call-api";
import type { Store } from "./store";

/** A copy, and its ways to the server. */
export interface Link {
  store: Store;
  call: Call;
  fetch: typeof fetch;
}
