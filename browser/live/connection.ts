import type { CircleEvent, LiveEvent, StreamEvent } from "@/core/live/events";

type Message = { claim: number } | { vacant: true } | { event: StreamEvent };

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 15_000;
/** Over two of the server's syncs. */
const SILENCE_MS = 60_000;

const listeners = new Set<(event: LiveEvent) => void>();
const circleListeners = new Set<(event: CircleEvent) => void>();
let connection: Connection | undefined;
let relay: { revision: number; onServerEvent: (event: LiveEvent) => void; onBreak: () => void } | undefined;

/** In the shell, the server's events only prompt a sync. The page hears of the device's changes, through what this gives. */
export function relayThroughDevice(
  onServerEvent: (event: LiveEvent) => void,
  onBreak: () => void,
): (revision: number) => void {
  const own = (relay = { revision: 0, onServerEvent, onBreak });
  return (revision) => {
    if (revision === own.revision) return;
    own.revision = revision;
    for (const listener of listeners) listener({ type: "entries", action: "updated", id: "", revision });
  };
}

export function disconnect(): void {
  connection?.close();
  connection = undefined;
}

export function onLiveEvent(listener: (event: LiveEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function onCircleEvent(listener: (event: CircleEvent) => void): () => void {
  circleListeners.add(listener);
  return () => circleListeners.delete(listener);
}

/** The newest of the user's revisions that this tab has heard of. */
export function latestRevision(): number {
  return (relay ?? connection)?.revision ?? 0;
}

/** Lasts across navigations, for as long as the tab shows this user's pages. */
export function connectAs(userId: string): void {
  if (connection?.userId === userId) return;
  connection?.close();
  connection = new Connection(userId);
}

/**
 * A browser opens only six connections to a host, so one tab holds the stream and relays it: the one
 * last looked at, which is never frozen. Web Locks would elect one too, but not over plain HTTP.
 */
class Connection {
  revision = 0;
  private readonly tabs: BroadcastChannel;
  private readonly closing = new AbortController();
  private source?: EventSource;
  /** The latest claim that any tab has made. */
  private claim = 0;
  private retryMs = FIRST_RETRY_MS;
  private timer?: number;

  constructor(readonly userId: string) {
    this.tabs = new BroadcastChannel(`live:${userId}`);
    this.tabs.onmessage = ({ data }: MessageEvent<Message>) => this.hear(data);
    const { signal } = this.closing;
    const takeIfSeen = (): void => {
      if (!document.hidden && !this.source) this.takeOver();
    };
    for (const name of ["visibilitychange", "online", "pageshow"])
      addEventListener(name, takeIfSeen, { signal });
    addEventListener("pagehide", () => this.resign(), { signal });
    this.takeOver();
  }

  close(): void {
    this.resign();
    this.closing.abort();
    this.tabs.close();
  }

  private takeOver(): void {
    this.source?.close();
    this.claim = Math.max(Date.now(), this.claim + 1) + Math.random();
    this.tabs.postMessage({ claim: this.claim });
    this.source = new EventSource("/api/v1/events");
    this.source.onmessage = ({ data }: MessageEvent<string>) => {
      const event = JSON.parse(data) as StreamEvent;
      this.tabs.postMessage({ event });
      this.deliver(event);
    };
    // The browser would give up for good on an error status, as a restarting server's proxy sends.
    this.source.onerror = () => {
      relay?.onBreak();
      this.standBy(this.retryMs);
      this.retryMs = Math.min(this.retryMs * 1.5, LAST_RETRY_MS);
    };
    this.takeOverAfter(SILENCE_MS);
  }

  private hear(message: Message): void {
    if ("event" in message) this.deliver(message.event);
    else if ("vacant" in message) this.takeOverAfter(Math.random() * 200);
    else if (message.claim > this.claim) {
      this.claim = message.claim;
      this.standBy(SILENCE_MS);
    }
  }

  private deliver(event: StreamEvent): void {
    this.retryMs = FIRST_RETRY_MS;
    this.takeOverAfter(SILENCE_MS);
    if ("circleId" in event) for (const listener of circleListeners) listener(event);
    else if (relay) relay.onServerEvent(event);
    else {
      this.revision = Math.max(this.revision, event.revision);
      for (const listener of listeners) listener(event);
    }
  }

  private standBy(ms: number): void {
    this.source?.close();
    this.source = undefined;
    this.takeOverAfter(ms);
  }

  private resign(): void {
    this.standBy(SILENCE_MS);
    clearTimeout(this.timer);
    this.tabs.postMessage({ vacant: true });
  }

  private takeOverAfter(ms: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.takeOver(), ms);
  }
}
