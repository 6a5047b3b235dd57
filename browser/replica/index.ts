import type { Contact, DeviceState, SealingState } from "@/browser/device/state";
import type { Diary } from "@/core/diary/diary";
import { entryFilters } from "@/core/diary/filters";
import type { Renaming } from "@/core/diary/retag";
import type { User } from "@/core/diary/user";
import { ok, type Invalid, type Ok } from "@/core/input/result";
import type { FeedPage } from "@/core/sync/feed";
import { keyOf } from "@/core/text/tags";
import { callServer, type Answer, type Call } from "../api/call-api";
import type { Draft } from "../drafts/draft";
import type { ExportOrder } from "../exports/order";
import type { Link, Vault } from "../sealing/vault";
import { changeEntries, retagSealed, undoChanges, type Step } from "./bulk";
import { NoReplica } from "./database";
import { replicaDiary } from "./diary";
import { bestCopyOf, tendFiles } from "./files";
import { findCards } from "./find";
import { NeedsNetwork, versionsOf } from "./history";
import { answerLocally } from "./local-api";
import { takeInbox, takePage } from "./pull";
import { stateOf } from "./state";
import { Store, type Lock } from "./store";
import { register, sync } from "./sync";
import type { Change, Meta, Tables } from "./tables";
import { tagsIn } from "./tags";
import { boxUnsent, discard, release, sealedUnsent } from "./unsent";
import { listUploads, matchUploadsToEntries } from "./uploads";
import { adoptDraft, foldDraft } from "./writes";

interface Surroundings {
  tables: Tables;
  /** Takes in what an earlier copy left unsent and encrypted. */
  adoptLeftovers?: (store: Store) => Promise<void>;
  lock: Lock;
  fetch: typeof fetch;
  /** Its state may have changed. */
  onChange: () => void;
}

type Work = NonNullable<SealingState["work"]>;

const PROGRESS_EVERY_MS = 100;

/** The diary on this device, as one tab's worker has it. Several may be at work on the same database. */
export class Replica {
  readonly diary: Diary;
  readonly store: Store;
  readonly link: Link;
  /** Called after each sync that has gone well. */
  afterSync?: () => void;
  private readonly call: Call;
  private sealing: Pick<SealingState, "work" | "unsealable"> = { unsealable: {} };
  private contact: Contact = "pending";
  private pulledAt?: number;
  private progress: DeviceState["progress"];
  private refusedFiles: DeviceState["refusedFiles"] = [];
  /** The stamp at which every thumbnail was last found to be there. */
  private tendedAt = 0;
  private lastChange: Step[] = [];

  constructor(private readonly around: Surroundings) {
    this.store = new Store(around.tables, around.lock, around.onChange);
    this.call = (userId, method, path, data) => callServer(userId, method, path, data, around.fetch);
    this.link = { store: this.store, call: this.call, fetch: around.fetch };
    this.diary = replicaDiary(this.store, (id, cursor) => versionsOf(this.link, id, cursor));
  }

  /** Also takes in what other tabs have changed. It throws `NoReplica` if there is no copy. */
  async open(): Promise<DeviceState> {
    await this.store.catchUp();
    await this.noteRefusals();
    this.around.onChange();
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

  /** For a browser that does not keep the diary. Until it is unlocked, it has only the keys and the latest entries. */
  async beginInMemory(userId: string): Promise<Contact> {
    const { status, value } = await this.call<FeedPage>(userId, "GET", "/changes?newest=true");
    if (!Array.isArray(value?.changes)) return status === 401 ? "logged_out" : "unreachable";
    if (!(this.store.meta as Meta | undefined))
      await this.store.create({ replicaId: "", rescueTo: "", user: value.user });
    await takePage(this.store, value);
    return "synced";
  }

  /** Resolves once the latest sealed entries can be shown. The rest follow. */
  async unlock(vault: Vault): Promise<void> {
    await this.store.unlock(vault);
    await this.around.adoptLeftovers?.(this.store);
    await new Promise<void>((resolve, reject) => {
      const opening = takeInbox(this.store, false, (done, left) => {
        this.report("sealed entries", done, left);
        resolve();
      });
      opening.then(resolve, reject);
    });
    await this.noteRefusals();
  }

  noteSealing(news: Partial<Replica["sealing"]>): void {
    Object.assign(this.sealing, news);
    this.around.onChange();
  }

  state(): DeviceState {
    const { store, contact, pulledAt, progress, refusedFiles } = this;
    const state = stateOf(store);
    return {
      ...state,
      contact,
      pulledAt,
      progress,
      refusedFiles,
      sealing: { ...state.sealing, ...this.sealing },
    };
  }

  /** One tab does this at a time. */
  async sync(): Promise<Contact> {
    const { store, around } = this;
    if (store.isInMemory && !store.vault)
      return (this.contact = await this.beginInMemory(store.meta.user.userId));
    try {
      // Nothing may be sent before what has waited is taken in.
      await takeInbox(store, false, (done, left) => this.report("sealed entries", done, left));
      this.contact = await around.lock("sync", () =>
        sync(store, this.call, (done, { left, user }) => {
          this.pulledAt = user.revision;
          this.report("entries", done, left);
        }),
      );
      await this.noteRefusals();
      // Thumbnails may take long, and no writing waits for them.
      const tending = this.contact === "synced" && around.lock("files", () => this.tend());
      if (!store.meta.isWhole && this.contact === "synced") {
        if (await tending) await store.update([], ({ meta }) => void (meta.isWhole = true));
        else this.contact = "unreachable";
      } else if (tending) tending.catch(() => undefined);
      if (this.contact === "synced") this.afterSync?.();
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
      const answer = await answerLocally(this.store, this.diary, method, path, data);
      if (method !== "GET") await matchUploadsToEntries(this.store);
      return answer;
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
    await matchUploadsToEntries(this.store);
    return result.kind === "ok" ? ok(result.value.length) : result;
  }

  undoChange(): Promise<number> {
    return undoChanges(this.store, this.lastChange.splice(0));
  }

  adoptDraft(draft: Draft): Promise<boolean> {
    return adoptDraft(this.store, draft);
  }

  /** False if its entry has yet to arrive. */
  async foldDraft(draft: Draft): Promise<boolean> {
    const isAwaited =
      draft.version > 0 &&
      !this.store.cards.has(draft.entryId) &&
      (this.progress ?? !this.store.meta.isWhole);
    return !isAwaited && foldDraft(this.store, draft);
  }

  isLocked(id: string): Promise<boolean> {
    return this.store.isLocked(id);
  }

  isSealed(id: string): boolean {
    return Boolean(this.store.cards.get(id)?.isSealed);
  }

  /** The server may be told of a tag only if it has it already. */
  tagNamed(name: string): { id?: string; isServers: boolean } {
    const id = tagsIn(this.store).find((tag) => keyOf(tag.name) === keyOf(name))?.id;
    return { id, isServers: Boolean(id && id in this.store.lists.tag) };
  }

  retagSealed(renaming: Renaming): Promise<void> {
    return retagSealed(this.store, renaming);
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
    await this.store.tables.write([["uploads", id]]);
    await this.noteRefusals();
    this.around.onChange();
  }

  async export(order: ExportOrder): Promise<File> {
    if (!this.store.meta.isWhole) throw new NeedsNetwork();
    await takeInbox(this.store, false, () => undefined);
    const { exportDiary } = await import("../exports");
    return this.working("exporting", (onProgress) => exportDiary(this.link, order, onProgress));
  }

  /** For work that locking would cut short, and that pages show the progress of. */
  async working<T>(
    what: Work["what"],
    work: (onProgress: (done: number, total: number) => void) => Promise<T>,
  ): Promise<T> {
    let toldAt = 0;
    const onProgress = (done: number, total: number): void => {
      if (Date.now() - toldAt < PROGRESS_EVERY_MS) return;
      toldAt = Date.now();
      this.noteSealing({ work: { what, done, total } });
    };
    onProgress(0, 0);
    return work(onProgress).finally(() => this.noteSealing({ work: undefined }));
  }

  /** The drafts are those that editors have left in the browser's storage, of the shell and of the server's pages. */
  async boxUnsent(
    drafts: Record<"device" | "server", Draft[]>,
  ): Promise<{ replicaId: string; boxes: Uint8Array[]; sealed: Change[] }> {
    for (const draft of drafts.device) await foldDraft(this.store, draft);
    const boxes = await boxUnsent(this.store, drafts.server);
    return { replicaId: this.store.meta.replicaId, boxes, sealed: await sealedUnsent(this.store) };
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
    this.store.tables.close();
  }

  private report(what: NonNullable<DeviceState["progress"]>["what"], done: number, left: number): void {
    this.progress = left > 0 ? { what, done, total: done + left } : undefined;
    this.around.onChange();
  }

  private async tend(): Promise<boolean> {
    if (this.store.isInMemory) return true;
    const { stamp, isWhole } = this.store.meta;
    let total = 0;
    const onProgress = (left: number): void => {
      total ||= left;
      if (!isWhole) this.report("photos", total - left, left);
    };
    if (stamp !== this.tendedAt && !(await tendFiles(this.store, this.around.fetch, onProgress)))
      return false;
    this.tendedAt = stamp;
    return true;
  }

  private async noteRefusals(): Promise<void> {
    this.refusedFiles = (await listUploads(this.store)).flatMap(({ media, name, refusal }) =>
      refusal ? { id: media.id, name, refusal } : [],
    );
  }
}
