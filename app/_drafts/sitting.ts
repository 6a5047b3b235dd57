import { losesMuch } from "@/domain/text/loss";
import type { Overlap } from "@/domain/text/merge";
import {
  changesBetween,
  isBlank,
  isSameWriting,
  mergeWriting,
  writingOf,
  type Writing,
} from "@/domain/text/writing";
import { callEntries, type Answer, type Problem, type StoredEntry } from "./entry-api";
import { dropDraft, keepDraft, openSittings, type Draft } from "./storage";

const PAUSE_MS = 1000;
const AT_LEAST_EVERY_MS = 4000;
const RETRY_MS = 2000;
/** A long text is copied to the browser's storage this often, and a short one at every key. */
const KEEP_EVERY_MS = 300;
const LONG_TEXT = 20_000;

export interface SittingState {
  writing: Writing;
  status: "untouched" | "saving" | "saved" | "not_saved";
  problem?: Problem;
  overlaps: Overlap[];
  /** Whether closing the tab now would lose text. */
  onlyInMemory: boolean;
  opened: boolean;
}

/**
 * One spell of writing in one entry. It keeps the text in the browser until the server has committed it,
 * sends one request at a time, and merges in whatever was saved elsewhere.
 */
export class Sitting {
  state: SittingState;
  private draft: Draft;
  private readonly listeners = new Set<() => void>();
  private running?: Promise<void>;
  /** A version that is said to exist, or infinity to look in any case. */
  private wanted = 0;
  /** A write whose reply was lost may have changed the entry, even if the text is back where it was. */
  private inDoubt = false;
  private closed = false;
  private timers: { pause?: number; limit?: number; keep?: number } = {};

  /** `lastWriter` is the sitting that wrote the version in `draft`. */
  constructor(
    draft: Draft,
    private lastWriter: string | null = null,
  ) {
    this.draft = draft;
    this.state = {
      writing: draft.writing,
      status: draft.version ? "saved" : "untouched",
      overlaps: [],
      onlyInMemory: false,
      opened: false,
    };
  }

  get version(): number {
    return this.draft.version;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** `defaults` change a new entry without counting as writing in it. */
  open(typed: Partial<Writing>, defaults: Partial<Writing>): void {
    this.closed = false;
    openSittings.add(this.draft.sitting);
    if (this.state.opened) return;
    const { base, writing } = this.draft;
    this.draft = { ...this.draft, base: { ...base, ...defaults }, writing: { ...writing, ...defaults } };
    this.edit(typed);
    this.publish({ opened: true });
  }

  /** What is unsaved goes on being sent. */
  close(): void {
    this.closed = true;
    void this.save();
  }

  edit(changes: Partial<Writing>): void {
    const before = this.draft.writing;
    const writing = { ...before, ...changes };
    if (isSameWriting(before, writing)) return;
    // Sent before it is gone, so that the history has it.
    if (losesMuch(before.content, writing.content)) void this.save();
    this.draft = { ...this.draft, writing };

    clearTimeout(this.timers.pause);
    this.timers.pause = window.setTimeout(() => void this.save(), PAUSE_MS);
    this.timers.limit ??= window.setTimeout(() => void this.save(), AT_LEAST_EVERY_MS);
    if (writing.content.length < LONG_TEXT) this.keep();
    else this.timers.keep ??= window.setTimeout(() => this.keep(), KEEP_EVERY_MS);
    this.publish();
  }

  /** Takes over what an earlier page left unsaved. It is merged, so it never hides a newer text. */
  resume(left: Draft): void {
    const here = this.draft;
    const stored = { ...here.base, version: here.version, sitting: this.lastWriter };
    this.draft = left;
    this.inDoubt = true;
    this.takeIn(stored);
    this.merge(here.base, here.writing);
    dropDraft(here);
    openSittings.delete(here.sitting);
    void this.save();
  }

  /** Looks for what was saved elsewhere. */
  refresh(version = Infinity): void {
    this.wanted = Math.max(this.wanted, version);
    this.running ??= this.run(false);
  }

  /** Resolves when everything typed is committed, or `state.problem` says why not. `asItStands` also saves an untouched new entry. */
  async save(asItStands = false): Promise<void> {
    clearTimeout(this.timers.pause);
    clearTimeout(this.timers.limit);
    this.timers.limit = undefined;
    this.inDoubt ||= asItStands && this.draft.version === 0;
    this.keep();
    while (this.running) await this.running;
    await (this.running = this.run(true));
  }

  /** Brings the entry back from the trash, or writes it anew if it is gone from there too. */
  async undelete(): Promise<void> {
    const answer = await this.call("POST", `/${this.draft.entryId}/restore`);
    if (answer.kind === "deleted") this.draft = { ...this.draft, version: 0 };
    this.inDoubt = true;
    await this.save();
  }

  dismissOverlaps(): void {
    this.publish({ overlaps: [] });
  }

  private async run(writes: boolean): Promise<void> {
    let problem = writes ? undefined : this.state.problem;
    // A merge leaves more to send. What is typed meanwhile waits for its own pause.
    for (let again = writes; again && this.isUnsaved();) {
      const answer = await this.write();
      problem = "entry" in answer ? undefined : answer;
      again = answer.kind === "found";
    }
    while (this.wanted > this.draft.version) {
      this.wanted = 0;
      const answer = await this.call("GET", `/${this.draft.entryId}`);
      if ("entry" in answer) this.takeIn(answer.entry);
      else if (answer.kind === "deleted" && this.draft.version > 0) problem = answer;
      if ("entry" in answer && problem?.kind === "deleted") problem = undefined;
    }
    // Gives way once, so that `running` is set before it is cleared even when there was nothing to do.
    await Promise.resolve();

    this.running = undefined;
    this.keep();
    this.publish({ problem });
    const waitsForWriter = problem?.kind === "refused" || problem?.kind === "deleted";
    if (this.isUnsaved() && !waitsForWriter)
      this.timers.limit ??= window.setTimeout(() => void this.save(), RETRY_MS);
    else if (this.closed) openSittings.delete(this.draft.sitting);
  }

  private async write(): Promise<Answer> {
    const { entryId: id, sitting, base, version, writing } = this.draft;
    const wasInDoubt = this.inDoubt;
    this.inDoubt = true;
    const answer = version
      ? await this.call("PATCH", `/${id}`, { ...changesBetween(base, writing), version, sitting })
      : await this.call("POST", "", { ...writing, id, sitting });
    this.inDoubt = answer.kind === "unreachable" || (wasInDoubt && !("entry" in answer));

    if (answer.kind === "written")
      this.draft = { ...this.draft, base: writing, version: answer.entry.version };
    if (answer.kind === "found") this.takeIn(answer.entry, true);
    return answer;
  }

  /** Makes a stored version the new base. `evenIfOlder` is for a server that was restored from a backup. */
  private takeIn(stored: StoredEntry, evenIfOlder = false): void {
    if (stored.version <= this.draft.version && !evenIfOlder) return;
    this.lastWriter = stored.sitting;
    const wentBack = stored.version < this.draft.version;
    // Our own write, whose reply was lost, holds nothing that our text has not since gone past.
    if (stored.sitting !== this.draft.sitting && !wentBack) this.merge(this.draft.base, stored);
    this.draft = { ...this.draft, base: writingOf(stored), version: stored.version };
  }

  private merge(base: Writing, theirs: Writing): void {
    const { writing, overlaps } = mergeWriting(base, this.draft.writing, theirs);
    this.draft = { ...this.draft, writing };
    this.publish({ overlaps: [...this.state.overlaps, ...overlaps] });
  }

  private isUnsaved(): boolean {
    const { base, version, writing } = this.draft;
    if (version === 0 && isBlank(writing)) return false;
    return this.inDoubt || !isSameWriting(base, writing);
  }

  private keep(): void {
    clearTimeout(this.timers.keep);
    this.timers.keep = undefined;
    // A blank has nothing to recover, and would only hide the stored text.
    const worthKeeping = this.isUnsaved() && !isBlank(this.draft.writing);
    if (!worthKeeping) dropDraft(this.draft);
    this.state = { ...this.state, onlyInMemory: worthKeeping && !keepDraft(this.draft) };
  }

  private publish(changes: Partial<SittingState> = {}): void {
    const state = { ...this.state, ...changes, writing: this.draft.writing };
    const settled = this.draft.version ? "saved" : "untouched";
    this.state = { ...state, status: state.problem ? "not_saved" : this.isUnsaved() ? "saving" : settled };
    for (const listener of this.listeners) listener();
  }

  private call(method: string, path: string, data?: object): Promise<Answer> {
    return callEntries(this.draft.userId, method, path, data);
  }
}
