import type { Contact, DeviceState } from "@/browser/device/state";
import type { Diary } from "@/core/diary/diary";
import type { Version } from "@/core/diary/entry";
import { entryFilters } from "@/core/diary/filters";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { ok, type Invalid, type Ok } from "@/core/input/result";
import { callServer, type Answer, type Call } from "../api/call-api";
import type { Draft } from "../drafts/draft";
import { changeEntries, undoChanges, type Step } from "./bulk";
import { Connection, NoReplica } from "./database";
import { replicaDiary } from "./diary";
import { bestCopyOf, tendFiles } from "./files";
import { findCards } from "./find";
import { answerLocally } from "./local-api";
import { Store, type Lock } from "./store";
import { register, sync } from "./sync";
import { boxUnsent, discard, release } from "./unsent";
import { adoptDraft, foldDraft } from "./writes";

interface Surroundings {
  database?: string;
  lock: Lock;
  fetch: typeof fetch;
  /** Its state may have changed. */
  onChange: () => void;
}

export class NeedsNetwork extends Error {
  override name = "NeedsNetwork";
}

/** The diary on this device, as one tab's worker has it. Several may be at work on the same database. */
export class Replica {
  readonly diary: Diary;
  private readonly store: Store;
  private readonly call: Call;
  private contact: Contact = "pending";
  private pulledAt?: number;
  private progress: DeviceState["progress"];
  private refusedFiles: DeviceState["refusedFiles"] = [];
  /** The stamp at which every thumbnail was last found to be there. */
  private tendedAt = 0;
  private lastChange: Step[] = [];

  constructor(private readonly around: Surroundings) {
    this.store = new Store(new Connection(around.database), around.lock, around.onChange);
    this.call = (userId, method, path, data) => callServer(userId, method, path, data, around.fetch);
    this.diary = replicaDiary(this.store, (id, cursor) => this.versionsOf(id, cursor));
  }

  /** Also takes in what other tabs have changed. It throws `NoReplica` if there is no copy. */
  async open(): Promise<DeviceState> {
    await this.store.catchUp();
    await this.noteRefusals();
    return this.state();
  }

  /** Begins a copy, unless one has been begun. Gives what stopped that. */
  async begin(user: User): Promise<Contact | undefined> {
    return this.around.lock("sync", async () => {
      const hasBegun = await this.store.catchUp().then(
        () => true,
        (error: unknown) => (error instanceof NoReplica ? false : Promise.reject(error as Error)),
      );
      if (hasBegun) return undefined;
      const { status, value } = await register(this.call, user);
      if (value) await this.store.create({ ...value, user });
      return value ? undefined : status === 401 ? "logged_out" : "unreachable";
    });
  }

  state(): DeviceState {
    const { store, contact, pulledAt, progress, refusedFiles } = this;
    const { user, stamp, isWhole } = store.meta;
    const waiting = store.memo("waiting", () => {
      const cards = [...store.cards.values()].filter(({ unsent, overlaps }) => unsent ?? overlaps);
      return {
        unsent: cards.flatMap(({ unsent }) => unsent ?? []),
        overlaps: Object.fromEntries(
          cards.flatMap(({ id, overlaps }) => (overlaps ? [[id, overlaps] as const] : [])),
        ),
      };
    });
    return {
      user: { ...user, revision: stamp },
      isWhole,
      contact,
      pulledAt,
      progress,
      entries: store.cards.size,
      refusedFiles,
      ...waiting,
    };
  }

  /** One tab does this at a time. */
  async sync(): Promise<Contact> {
    const { store, around } = this;
    const report = (what: "entries" | "photos", done: number, left: number): void => {
      this.progress = left > 0 ? { what, done, total: done + left } : undefined;
      around.onChange();
    };
    try {
      this.contact = await around.lock("sync", () =>
        sync(store, this.call, (done, { left, user }) => {
          this.pulledAt = user.revision;
          report("entries", done, left);
        }),
      );
      await this.noteRefusals();
      // Thumbnails may take long, and no writing waits for them.
      const tending = this.contact === "synced" && around.lock("files", () => this.tend(report));
      if (!store.meta.isWhole && this.contact === "synced") {
        if (await tending) await store.update([], ({ meta }) => void (meta.isWhole = true));
        else this.contact = "unreachable";
      } else if (tending) tending.catch(() => undefined);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      this.contact = "full";
    } finally {
      this.progress = undefined;
      around.onChange();
    }
    return this.contact;
  }

  /** What the server says of this copy to someone who is not logged in as its owner. */
  async standing(): Promise<"known" | "revoked" | "unknown" | undefined> {
    const { code = "" } = await this.call("nobody", "GET", `/changes?replica=${this.store.meta.replicaId}`);
    return ({ unauthenticated: "known", revoked: "revoked", rewound: "unknown" } as const)[code];
  }

  /** For its owner's new account, on a server that has lost the old one. */
  rebind(userId: string): Promise<void> {
    return this.store.update([], ({ meta }) => void (meta.user = { ...meta.user, userId }));
  }

  async answer(method: string, path: string, data?: object): Promise<Answer<unknown>> {
    try {
      return await answerLocally(this.store, this.diary, method, path, data);
    } catch (error) {
      if (!(error instanceof DOMException || error instanceof NoReplica)) throw error;
      return {
        status: 503,
        problem:
          error.name === "QuotaExceededError"
            ? "This device has no room left."
            : "This device cannot store it.",
      };
    }
  }

  /** `all` is as in a selection's form: `trash`, or a query of filters. */
  async idsOf(all: string): Promise<string[]> {
    const { data: filters } = entryFilters.safeParse(Object.fromEntries(new URLSearchParams(all)));
    const cards =
      all === "trash"
        ? [...this.store.cards.values()].filter(({ deletedAt }) => deletedAt)
        : filters && (await findCards(this.store, filters));
    return cards?.map(({ id }) => id) ?? [];
  }

  async changeEntries(input: object): Promise<Ok<number> | Invalid> {
    const result = await changeEntries(this.store, input);
    if (result.kind === "ok") this.lastChange = result.value;
    return result.kind === "ok" ? ok(result.value.length) : result;
  }

  undoChange(): Promise<number> {
    return undoChanges(this.store, this.lastChange.splice(0));
  }

  adoptDraft(draft: Draft): Promise<boolean> {
    return adoptDraft(this.store, draft);
  }

  settle(ids: string[], choice: "send" | "discard"): Promise<void> {
    return (choice === "send" ? release : discard)(this.store, ids);
  }

  dismissOverlaps(id: string): Promise<void> {
    return this.store.update([id], ({ rows, put }) =>
      rows.forEach((row) => put({ ...row, overlaps: undefined })),
    );
  }

  fileOf(id: string): Promise<Blob | undefined> {
    return bestCopyOf(this.store, id);
  }

  async dropFile(id: string): Promise<void> {
    await this.store.connection.run((database) => database.delete("uploads", id));
    await this.noteRefusals();
    this.around.onChange();
  }

  async export(only?: string[]): Promise<Blob> {
    if (!this.store.meta.isWhole) throw new NeedsNetwork();
    return (await import("./export")).exportReplica(this.store, only);
  }

  /** The drafts are those that editors have left in the browser's storage, of the shell and of the server's pages. */
  async boxUnsent(
    drafts: Record<"device" | "server", Draft[]>,
  ): Promise<{ replicaId: string; boxes: Uint8Array[] }> {
    for (const draft of drafts.device) await foldDraft(this.store, draft);
    const boxes = await boxUnsent(this.store, drafts.server);
    return { replicaId: this.store.meta.replicaId, boxes };
  }

  /** The server then counts this device no more. */
  async resign(): Promise<boolean> {
    const { status } = await this.call(
      this.store.meta.user.userId,
      "DELETE",
      `/replicas/${this.store.meta.replicaId}`,
    );
    return status === 204 || status === 404;
  }

  close(): void {
    this.store.connection.close();
  }

  private async tend(report: (what: "photos", done: number, left: number) => void): Promise<boolean> {
    const { stamp, isWhole } = this.store.meta;
    let total = 0;
    const onProgress = (left: number): void => {
      total ||= left;
      if (!isWhole) report("photos", total - left, left);
    };
    if (stamp !== this.tendedAt && !(await tendFiles(this.store, this.around.fetch, onProgress)))
      return false;
    this.tendedAt = stamp;
    return true;
  }

  private async noteRefusals(): Promise<void> {
    const uploads = await this.store.connection.run((database) => database.getAll("uploads"));
    this.refusedFiles = uploads.flatMap(({ media, name, refusal }) =>
      refusal ? { id: media.id, name, refusal } : [],
    );
  }

  private async versionsOf(id: string, cursor = ""): Promise<Page<Version>> {
    const path = `/entries/${id}/versions?cursor=${cursor}`;
    const { status, value } = await this.call<{ versions: Version[]; nextCursor: string | null }>(
      this.store.meta.user.userId,
      "GET",
      path,
    );
    if (!value && status !== 404) throw new NeedsNetwork();
    const items =
      value?.versions.map((version) => ({ ...version, savedAt: new Date(version.savedAt) })) ?? [];
    return { items, nextCursor: value?.nextCursor ?? null };
  }
}
