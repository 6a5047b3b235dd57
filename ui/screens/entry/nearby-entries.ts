// The stretch of a list that stands beside the open entry. It outlives the page, so that it keeps its place.
import { callApi } from "@/browser/api/call-api";
import type { ListedEntry } from "@/core/diary/entry";

type Order = "oldest" | "newest";
export type Cursors = Record<Order, string>;

const [PAGE, LONGEST_PAGE] = [20, 100];

let kept: NearbyEntries | undefined;

export function nearbyEntries(userId: string, query: string): NearbyEntries {
  // The server draws every user's pages, and must keep nothing between them.
  if (typeof document === "undefined") return new NearbyEntries(userId, query);
  return kept?.userId === userId && kept.query === query ? kept : (kept = new NearbyEntries(userId, query));
}

class NearbyEntries {
  /** Newest first. */
  entries?: ListedEntry[];
  /** The first row in view, and how far from the top it is. */
  place?: { id: string; offset: number };
  private cursors: Partial<Record<Order, string | null>> = {};
  private revision = 0;
  /** Counts fresh starts, so that a late reply to an earlier one is dropped. */
  private turn = 0;
  private readonly listeners = new Set<() => void>();

  constructor(
    readonly userId: string,
    readonly query: string,
  ) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  keepPlace(id: string, offset: number): void {
    this.place = { id, offset };
  }

  /** Fetches the entries around this one, unless it has them and nothing has changed since. */
  async show(id: string, cursors: Cursors, revision: number): Promise<void> {
    const { entries = [] } = this;
    const at = entries.findIndex((entry) => entry.id === id);
    if (at >= 0 && revision <= this.revision) return;
    const turn = ++this.turn;
    const [newer, older] = await Promise.all([
      this.fetch("oldest", cursors.oldest, at),
      this.fetch("newest", cursors.newest, at < 0 ? 0 : entries.length - at),
    ]);
    if (turn !== this.turn || !newer || !older) return;
    this.revision = revision;
    this.cursors = { oldest: newer.nextCursor, newest: older.nextCursor };
    this.set([...newer.entries.reverse(), ...older.entries]);
  }

  async extend(order: Order): Promise<void> {
    const { turn, cursors } = this;
    const cursor = cursors[order];
    if (!cursor) return;
    cursors[order] = null;
    const page = await this.fetch(order, cursor, 0);
    cursors[order] = page ? page.nextCursor : cursor;
    if (!page || turn !== this.turn || cursors !== this.cursors) return;
    const { entries = [] } = this;
    this.set(order === "oldest" ? [...page.entries.reverse(), ...entries] : [...entries, ...page.entries]);
  }

  private async fetch(order: Order, cursor: string, had: number): Promise<Fetched | undefined> {
    const limit = Math.min(Math.max(PAGE, had), LONGEST_PAGE);
    const path = `/entries?${this.query}&order=${order}&limit=${limit}&cursor=${cursor}`;
    return (await callApi<Fetched>(this.userId, "GET", path)).value;
  }

  private set(entries: ListedEntry[]): void {
    this.entries = [...new Map(entries.map((entry) => [entry.id, entry])).values()];
    for (const listener of this.listeners) listener();
  }
}

interface Fetched {
  entries: ListedEntry[];
  nextCursor: string | null;
}
