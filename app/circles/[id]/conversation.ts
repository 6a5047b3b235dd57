import { callApi } from "@/browser/api/call-api";
import type { Message } from "@/core/circles/message";
import type { CircleEvent } from "@/core/live/events";

/** As the API gives it: newest first. */
export interface MessagePage {
  messages: Message[];
  nextCursor: string | null;
  revision: number;
}

const RETRY_MS = 2000;

/**
 * The stretch of a circle's messages that a page shows. Each event has the next revision. When one does not,
 * or says too little, the whole stretch is read again, so every way of falling behind has the same cure.
 */
export class Conversation {
  private readonly listeners = new Set<() => void>();
  /** One read or change at a time, so that none overwrites a later one. */
  private queue = Promise.resolve();
  private retry?: number;

  constructor(
    private readonly userId: string,
    private readonly path: string,
    public state: MessagePage,
  ) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size === 0) clearTimeout(this.retry);
    };
  };

  hear({ type, action, id, message, circleRevision: revision }: CircleEvent): void {
    void this.inTurn(async () => {
      if (revision <= this.state.revision) return;
      const isEnough = type === "message" && id && (action === "deleted" || message);
      if (!isEnough || revision !== this.state.revision + 1) return this.reload();
      const others = this.state.messages.filter((one) => one.id !== id);
      const isShown = action === "created" || others.length < this.state.messages.length;
      this.show({ messages: message && isShown ? [message, ...others] : others, revision });
    });
  }

  /** Looks whether anything was missed, and resolves when it is shown. */
  catchUp(): Promise<void> {
    return this.inTurn(async () => {
      if ((await this.read("limit=1")).revision !== this.state.revision) await this.reload();
    });
  }

  loadOlder(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.state.nextCursor) return;
      const { messages, nextCursor } = await this.read(`cursor=${this.state.nextCursor}`);
      this.show({ messages: [...this.state.messages, ...messages], nextCursor });
    });
  }

  private async reload(): Promise<void> {
    const oldest = this.state.messages.at(-1)?.createdAt ?? "9";
    const { messages, revision, ...rest } = await this.read("limit=100");
    let { nextCursor } = rest;
    while (nextCursor && (messages.at(-1)?.createdAt ?? "") > oldest) {
      const page = await this.read(`limit=100&cursor=${nextCursor}`);
      messages.push(...page.messages);
      nextCursor = page.nextCursor;
    }
    this.show({ messages, nextCursor, revision });
  }

  private async read(query: string): Promise<MessagePage> {
    const answer = await callApi<MessagePage>(this.userId, "GET", `${this.path}?${query}`);
    // No longer a member. The page is about to say so.
    if (answer.status === 404) return { messages: [], nextCursor: null, revision: 0 };
    if (!answer.value) throw new Error(answer.problem);
    return answer.value;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(work).catch(() => {
      clearTimeout(this.retry);
      if (this.listeners.size > 0) this.retry = window.setTimeout(() => void this.catchUp(), RETRY_MS);
    }));
  }

  private show(changes: Partial<MessagePage>): void {
    const state = { ...this.state, ...changes };
    const keyOf = ({ createdAt, id }: Message): string => createdAt + id;
    this.state = { ...state, messages: state.messages.toSorted((a, b) => (keyOf(a) < keyOf(b) ? 1 : -1)) };
    for (const listener of this.listeners) listener();
  }
}
