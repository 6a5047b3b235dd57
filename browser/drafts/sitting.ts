import type { Overlap } from "@/core/writing/merging/merge-text";
import { mergeWriting } from "@/core/writing/merging/merge-writing";
import { isBlank, isSameWriting, type Writing } from "@/core/writing/writing";
import {
  edited,
  isUnsaved,
  isWorthKeeping,
  landed,
  rebased,
  turnedDown,
  type Draft,
  type StoredEntry,
} from "./draft";
import { callEntries, landedVersion, sendWrite, type Answer, type Problem } from "./entry-api";
import { SaveTimer } from "./save-timer";
import { DRAFT_ABANDONED, dropDraft, keepDraft, openSittings } from "./storage";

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

/** Sittings whose page is gone, and which are still trying to save. */
const lingering = new Set<Sitting>();

/**
 * One spell of writing in one entry. It keeps the text in the browser until the server has committed it,
 * sends one request at a time, and merges in whatever was saved elsewhere.
 */
export class Sitting {
  state: SittingState;
  private readonly listeners = new Set<() => void>();
  private readonly timer = new SaveTimer(() => void this.save());
  private keeping?: number;
  /** Copying a long text to storage takes milliseconds, so the same draft is not copied twice. */
  private kept?: Draft;
  private running?: Promise<void>;
  /** A version that is said to exist, or infinity to look in any case. */
  private wanted = 0;
  private handedOver = false;

  /** `lastWriter` is the sitting that wrote the version in `draft`. */
  constructor(
    private draft: Draft,
    private lastWriter: string | null = null,
  ) {
    const status = draft.version ? "saved" : "untouched";
    this.state = { writing: draft.writing, status, overlaps: [], onlyInMemory: false, opened: false };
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
    lingering.delete(this);
    for (const other of lingering) if (other.draft.entryId === this.draft.entryId) other.handOver();
    openSittings.add(this.draft.sitting);
    if (this.state.opened) return;
    const { base, writing } = this.draft;
    this.draft = { ...this.draft, base: { ...base, ...defaults }, writing: { ...writing, ...defaults } };
    this.edit(typed);
    this.publish({ opened: true });
  }

  /** Puts a prompt or a template on an untouched page, which does not yet count as writing in it. */
  beginWith(content: string): void {
    if (this.state.status === "untouched") this.correctDefaults({ content });
  }

  /** Counts as a change only once writing has begun. */
  correctDefaults(defaults: Partial<Writing>): void {
    if (this.state.status !== "untouched") {
      this.edit(defaults);
      return;
    }
    const { base, writing } = this.draft;
    this.draft = { ...this.draft, base: { ...base, ...defaults }, writing: { ...writing, ...defaults } };
    this.publish();
  }

  /** What is unsaved goes on being sent. */
  close(): Promise<void> {
    lingering.add(this);
    return this.save();
  }

  edit(changes: Partial<Writing>): void {
    const writing = { ...this.draft.writing, ...changes };
    if (isSameWriting(this.draft.writing, writing)) return;
    this.draft = edited(this.draft, writing);
    this.timer.typed();
    if (writing.content.length < LONG_TEXT) this.keep();
    else this.keeping ??= window.setTimeout(() => this.keep(), KEEP_EVERY_MS);
    this.publish();
  }

  /** Takes over what an earlier page left unsaved. It is merged, so it never hides a newer text. */
  async resume(abandoned: Draft): Promise<void> {
    const { version } = await landedVersion(abandoned);
    const left = version ? landed(abandoned, version) : abandoned;
    while (this.running) await this.running;
    const here = this.draft;
    this.draft = left;
    if (here.version > left.version)
      this.takeIn({ ...here.base, version: here.version, sitting: this.lastWriter });
    this.draft = {
      ...this.draft,
      writing: mergeWriting(here.base, this.draft.writing, here.writing).writing,
    };
    dropDraft(here);
    openSittings.delete(here.sitting);
    this.publish();
    await this.save();
  }

  /** Looks for what was saved elsewhere. */
  refresh(version = Infinity): void {
    this.wanted = Math.max(this.wanted, version);
    this.running ??= this.run(false);
  }

  /** Resolves when what was typed is committed, or `state.problem` says why not. */
  async save(): Promise<void> {
    this.timer.clear();
    // A write that starts at once keeps the draft itself.
    if (this.running ?? this.draft.unanswered) this.keep();
    while (this.running) await this.running;
    if (!this.handedOver) await (this.running = this.run(true));
  }

  /** Also saves a new entry that came with its text, such as a quotation. */
  async finish(): Promise<void> {
    if (this.draft.version === 0) this.draft = { ...this.draft, base: { ...this.draft.base, content: "" } };
    do await this.save();
    while (this.state.status === "saving" && !this.handedOver);
  }

  /** Brings the entry back from the trash, or writes it anew if it is gone from there too. */
  async undelete(): Promise<void> {
    const answer = await callEntries(this.draft.userId, "POST", `/${this.draft.entryId}/restore`);
    if (answer.kind === "deleted") this.draft = { ...this.draft, version: 0 };
    await this.finish();
  }

  dismissOverlaps(): void {
    this.publish({ overlaps: [] });
  }

  private async run(writes: boolean): Promise<void> {
    let problem = writes ? await this.send() : await Promise.resolve(this.state.problem);
    while (this.wanted > this.draft.version) {
      this.wanted = 0;
      const answer = await callEntries(this.draft.userId, "GET", `/${this.draft.entryId}`);
      if ("entry" in answer && !(await this.settle())) {
        if (answer.entry.version > this.draft.version) this.takeIn(answer.entry);
        if (problem?.kind === "deleted") problem = undefined;
      } else if (answer.kind === "deleted" && this.draft.version > 0) problem = answer;
    }
    this.running = undefined;
    if (this.handedOver) return;
    this.keep();
    this.publish({ problem });

    const waitsForWriter = problem?.kind === "refused" || problem?.kind === "deleted";
    if (isUnsaved(this.draft) && !waitsForWriter) this.timer.retry();
    else if (lingering.delete(this)) {
      openSittings.delete(this.draft.sitting);
      if (waitsForWriter && this.state.opened) dispatchEvent(new Event(DRAFT_ABANDONED));
    }
  }

  /** A merge or a wiped text leaves more to send at once. What is typed meanwhile waits for its own pause. */
  private async send(): Promise<Problem | undefined> {
    for (let more = true; more && isUnsaved(this.draft) && !this.handedOver;) {
      // Not awaited unless it must be: a closing tab sends only what it sends at once.
      const problem = this.draft.unanswered && (await this.settle());
      if (problem) return problem;
      const { wiped, writing, version } = this.draft;
      if (wiped.length === 0 && (version === 0 ? isBlank(writing) : !isUnsaved(this.draft))) {
        this.draft = { ...this.draft, unanswered: undefined };
        break;
      }
      const answer = await this.write(wiped[0] ?? writing);
      if (!("entry" in answer)) return answer;
      more = answer.kind === "found" || wiped.length > 0;
    }
    return undefined;
  }

  private async write(writing: Writing): Promise<Answer> {
    this.draft = { ...this.draft, writes: this.draft.writes + 1, unanswered: writing };
    this.keep();
    const answer = await sendWrite(this.draft);

    if (answer.kind === "written") this.draft = landed(this.draft, answer.entry.version);
    else if (answer.kind === "found") this.takeIn(answer.entry);
    else if (answer.kind !== "unreachable") this.draft = turnedDown(this.draft, answer.kind === "refused");
    return answer;
  }

  /** Finds out whether the unanswered write landed. Merging without knowing could double its words. */
  private async settle(): Promise<Problem | undefined> {
    const { version, problem } = await landedVersion(this.draft);
    if (version) this.draft = landed(this.draft, version);
    return problem;
  }

  private takeIn(stored: StoredEntry): void {
    const { draft, overlaps } = rebased(this.draft, stored);
    this.draft = draft;
    this.lastWriter = stored.sitting;
    this.publish({ overlaps: [...this.state.overlaps, ...overlaps] });
  }

  /** Leaves the draft in storage, for the editor that has just opened this entry. */
  private handOver(): void {
    this.keep();
    this.handedOver = true;
    lingering.delete(this);
    openSittings.delete(this.draft.sitting);
  }

  private keep(): void {
    clearTimeout(this.keeping);
    this.keeping = undefined;
    if (this.handedOver || this.draft === this.kept) return;
    this.kept = this.draft;
    const worthKeeping = isWorthKeeping(this.draft);
    if (!worthKeeping) dropDraft(this.draft);
    this.state = { ...this.state, onlyInMemory: worthKeeping && !keepDraft(this.draft) };
  }

  private publish(changes: Partial<SittingState> = {}): void {
    const state = { ...this.state, ...changes, writing: this.draft.writing };
    const settled = this.draft.version ? "saved" : "untouched";
    this.state = {
      ...state,
      status: state.problem ? "not_saved" : isUnsaved(this.draft) ? "saving" : settled,
    };
    for (const listener of this.listeners) listener();
  }
}
