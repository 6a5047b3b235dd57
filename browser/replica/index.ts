import type { Contact, DeviceState, SealingState } from "@/browser/device/state";
import type { Diary } from "@/core/diary/diary";
import { entryFilters } from "@/core/diary/filters";
import type { Renaming } from "@/core/diary/retag";
import type { Selection } from "@/core/diary/selection";
import type { User } from "@/core/diary/user";
import { ok, type Invalid, type Ok } from "@/core/input/result";
import { keyOf } from "@/core/text/tags";
import { callServer, type Answer, type Call } from "../api/call-api";
import type { Draft } from "../drafts/draft";
import { changeEntries, retagSealed, undoChanges, type Step } from "./bulk";
import { NoReplica } from "./database";
import { replicaDiary } from "./diary";
import { bestCopyOf } from "./files";
import { findCards } from "./find";
import { versionsOf } from "./history";
import type { Link } from "./link";
import { answerLocally } from "./local-api";
import { takeInbox } from "./pull";
import { stateOf } from "./state";
import { Store, type Lock } from "./store";
import { register } from "./sync";
import { Syncer } from "./syncer";
import type { Change, Tables } from "./tables";
import { tagsIn } from "./tags";
import { boxUnsent, discard, release, sealedUnsent } from "./unsent";
import { listUploads, matchUploadsToEntries } from "./uploads";
import type { Vault } from "./vault";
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

/** The diary on this device, as one tab's worker has it. Several may be at work on the same database. */
export class Replica {
  readonly diary: Diary;
  readonly store: Store;
  readonly link: Link;
  /** Called after each sync that has gone well. */
  afterSync?: () => void;
  private readonly call: Call;
  private readonly syncer: Syncer;
  private sealing: Pick<SealingState, "work" | "unsealable"> = { unsealable: {} };
  private refusedFiles: DeviceState["refusedFiles"] = [];
  private lastChange: Step[] = [];

  constructor(private readonly around: Surroundings) {
    this.store = new Store(around.tables, around.lock, around.onChange);
    this.call = (userId, method, path, data) => callServer(userId, method, path, data, around.fetch);
    this.link = { store: this.store, call: this.call, fetch: around.fetch };
    this.syncer = new Syncer(this.link, around.onChange);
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

  /** Resolves once the latest sealed entries can be shown. The rest follow. */
  async unlock(vault: Vault): Promise<void> {
    await this.store.unlock(vault);
    await this.around.adoptLeftovers?.(this.store);
    await new Promise<void>((resolve, reject) => {
      const opening = takeInbox(this.store, false, (done, left) => {
        this.syncer.report("sealed entries", done, left);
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
    const [{ store, refusedFiles }, { contact, pulledAt, progress }] = [this, this.syncer];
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

  async sync(): Promise<Contact> {
    const contact = await this.syncer.sync(() => this.noteRefusals());
    if (contact === "synced") this.afterSync?.();
    return contact;
  }

  beginInMemory(userId: string): Promise<Contact> {
    return this.syncer.beginInMemory(userId);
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

  async idsOf(selection: Selection): Promise<string[]> {
    if (selection.kind === "ticked") return selection.ids;
    if (selection.kind === "trash") return this.store.trashed.map(({ id }) => id);
    const { data: filters } = entryFilters.safeParse(selection.filters);
    return filters ? (await findCards(this.store, filters)).map(({ id }) => id) : [];
  }

  async changeEntries(input: object): Promise<Ok<number> | Invalid> {
    const result = await changeEntries(this.store, input);
    if (result.kind === "ok") this.lastChange = result.value;
    await matchUploadsToEntries(this.store);
    return result.kind === "ok" ? ok(result.value.length) : result;
  }

  /** The plain journal that undoing the last change would move a sealed entry to, if there is one. */
  undoUnsealsTo(): string | undefined {
    const { cards, lists } = this.store;
    const moves = this.lastChange.flatMap((step) =>
      "before" in step && step.before.journalId !== step.after.journalId ? step : [],
    );
    return moves.find(({ id, before }) => cards.get(id)?.isSealed && !lists.seal[before.journalId])?.before
      .journalId;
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
      draft.version + draft.writes > 0 &&
      !this.store.cards.has(draft.entryId) &&
      (this.syncer.progress ?? !this.store.meta.isWhole);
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

  private async noteRefusals(): Promise<void> {
    this.refusedFiles = (await listUploads(this.store)).flatMap(({ media, name, refusal }) =>
      refusal ? { id: media.id, name, refusal } : [],
    );
  }
}
