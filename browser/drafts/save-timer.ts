const PAUSE_MS = 1000;
const AT_LEAST_EVERY_MS = 4000;
const RETRY_MS = 2000;

/** Decides when to save: after a pause, and every few seconds when there is none. */
export class SaveTimer {
  private pause?: number;
  private limit?: number;

  constructor(private readonly save: () => void) {}

  typed(): void {
    clearTimeout(this.pause);
    this.pause = window.setTimeout(this.save, PAUSE_MS);
    this.limit ??= window.setTimeout(this.save, AT_LEAST_EVERY_MS);
  }

  retry(): void {
    this.limit ??= window.setTimeout(this.save, RETRY_MS);
  }

  clear(): void {
    clearTimeout(this.pause);
    clearTimeout(this.limit);
    this.limit = undefined;
  }
}
