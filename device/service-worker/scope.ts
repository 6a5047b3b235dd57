// The little that is used of a service worker's globals. TypeScript's own types for them clash with those of a page.
interface Extendable {
  waitUntil: (work: Promise<unknown>) => void;
}

export interface FetchEvent extends Extendable {
  request: Request;
  respondWith: (answer: Promise<Response>) => void;
}

interface Events {
  install: Extendable;
  activate: Extendable;
  message: Extendable;
  fetch: FetchEvent;
}

export const worker = self as unknown as {
  addEventListener: <Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void) => void;
  skipWaiting: () => Promise<void>;
  clients: { claim: () => Promise<void> };
  /** `server/shell-files.ts` puts it before this script. */
  MAP_TILES_URL: string | undefined;
};
