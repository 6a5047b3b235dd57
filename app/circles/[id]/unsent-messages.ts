import { callApi } from "@/browser/api/call-api";
import { sendPhoto } from "@/browser/api/send-file";

/** A message on its way. It keeps its id through every retry, so the server posts it once. */
export interface Outgoing {
  id: string;
  content: string;
  file?: File;
  photoId?: string;
  problem?: string;
}

const outboxes = new Map<string, UnsentMessages>();

/** Outlasts the page, so that going elsewhere in the app loses nothing. */
export function unsentMessagesOf(userId: string, path: string): UnsentMessages {
  const outbox = outboxes.get(userId + path) ?? new UnsentMessages(userId, path);
  outboxes.set(userId + path, outbox);
  return outbox;
}

export class UnsentMessages {
  state: Outgoing[] = [];
  /** What is typed and not yet sent. */
  typed = "";
  /** Resolves once the page shows what was posted. */
  onPosted: () => Promise<void> = () => Promise.resolve();
  private readonly listeners = new Set<() => void>();
  private queue = Promise.resolve();

  constructor(
    private readonly userId: string,
    private readonly path: string,
  ) {
    addEventListener("beforeunload", (event) => this.state.length > 0 && event.preventDefault());
    addEventListener("online", () =>
      this.state.filter(({ problem }) => problem).forEach(({ id }) => this.send(id)),
    );
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  add(content: string, file: File | undefined): void {
    // `randomUUID` is missing over plain HTTP.
    const id = "00000000-0000-4000-8000-000000000000".replace(/0/g, () =>
      ((crypto.getRandomValues(new Uint8Array(1))[0] ?? 0) % 16).toString(16),
    );
    this.state = [...this.state, { id, content, file }];
    this.send(id);
  }

  /** One at a time, so that they are posted in the order in which they were written. */
  send(id: string): void {
    this.change(id, { problem: undefined });
    this.queue = this.queue.then(async () => {
      const message = this.state.find((one) => one.id === id);
      if (!message) return;
      const { content, file } = message;
      const photo =
        file && !message.photoId
          ? await sendPhoto(file, this.userId, () => undefined)
          : { id: message.photoId };
      if ("failure" in photo) {
        this.change(id, { problem: `The picture was not added: ${photo.failure}.` });
        return;
      }
      this.change(id, { photoId: photo.id });

      const { problem } = await callApi(this.userId, "POST", this.path, { id, content, photoId: photo.id });
      if (problem) this.change(id, { problem });
      else void this.onPosted().then(() => this.discard(id));
    });
  }

  discard(id: string): void {
    this.state = this.state.filter((one) => one.id !== id);
    this.change(id, {});
  }

  private change(id: string, changes: Partial<Outgoing>): void {
    this.state = this.state.map((one) => (one.id === id ? { ...one, ...changes } : one));
    for (const listener of this.listeners) listener();
  }
}
