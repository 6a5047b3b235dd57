import type { Message } from "../circles/message";

/** Ids and never text: a notification holds under 8,000 bytes, and whoever hears one must still ask for the record. */
export interface Change {
  /** `entries` is for many at once, and has the id of one of them. */
  type:
    "entry" | "entries" | "book" | "label" | "journal" | "template" | "settings" | "import" | "membership";
  action: "created" | "updated" | "deleted";
  id: string;
  version?: number;
}

/**
 * `revision` counts all of a user's changes. A `sync` comes first and then now and again, so a
 * client that missed something sees that it is behind.
 */
export type LiveEvent = (Change | { type: "sync"; first?: true }) & { revision: number };

/** With no `id`, many messages changed at once. With no `message`, a client has to ask for it. */
export interface CircleEvent {
  type: "message" | "circle";
  action: "created" | "updated" | "deleted";
  id: string | null;
  version?: number;
  circleId: string;
  circleRevision: number;
  message?: Message;
}

export type StreamEvent = LiveEvent | CircleEvent;
