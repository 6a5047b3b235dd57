import type { Contact, DeviceState } from "@/browser/device/state";
import type { FeedPage } from "@/core/sync/feed";
import { tendFiles } from "./files";
import type { Link } from "./link";
import { takeInbox, takePage } from "./pull";
import { sync } from "./sync";
import type { Meta } from "./tables";

/** Runs a copy's rounds with the server, and knows how the last one went. */
export class Syncer {
  contact: Contact = "pending";
  pulledAt?: number;
  progress: DeviceState["progress"];
  /** The stamp at which every thumbnail was last found to be there. */
  private tendedAt = 0;

  constructor(
    private readonly link: Link,
    private readonly onChange: () => void,
  ) {}

  /** For a browser that does not keep the diary. Until it is unlocked, it has only the keys and the latest entries. */
  async beginInMemory(userId: string): Promise<Contact> {
    const { status, value } = await this.link.call<FeedPage>(userId, "GET", "/changes?newest=true");
    if (!Array.isArray(value?.changes)) return status === 401 ? "logged_out" : "unreachable";
    if (!(this.link.store.meta as Meta | undefined))
      await this.link.store.create({ replicaId: "", rescueTo: "", user: value.user });
    await takePage(this.link.store, value);
    return "synced";
  }

  /** One tab does this at a time. */
  async sync(afterPush: () => Promise<void>): Promise<Contact> {
    const { store } = this.link;
    if (store.isInMemory && !store.vault)
      return (this.contact = await this.beginInMemory(store.meta.user.userId));
    try {
      // Nothing may be sent before what has waited is taken in.
      await takeInbox(store, false, (done, left) => this.report("sealed entries", done, left));
      this.contact = await store.lock("sync", () =>
        sync(store, this.link.call, (done, { left, user }) => {
          this.pulledAt = user.revision;
          this.report("entries", done, left);
        }),
      );
      await afterPush();
      // Thumbnails may take long, and no writing waits for them.
      const tending = this.contact === "synced" && store.lock("files", () => this.tend());
      if (!store.meta.isWhole && this.contact === "synced") {
        if (await tending) await store.update([], ({ meta }) => void (meta.isWhole = true));
        else this.contact = "unreachable";
      } else if (tending) tending.catch(() => undefined);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      this.contact = "full";
    } finally {
      this.progress = undefined;
      this.onChange();
    }
    return this.contact;
  }

  report(what: NonNullable<DeviceState["progress"]>["what"], done: number, left: number): void {
    this.progress = left > 0 ? { what, done, total: done + left } : undefined;
    this.onChange();
  }

  private async tend(): Promise<boolean> {
    if (this.link.store.isInMemory) return true;
    const { stamp, isWhole } = this.link.store.meta;
    let total = 0;
    const onProgress = (left: number): void => {
      total ||= left;
      if (!isWhole) this.report("photos", total - left, left);
    };
    if (stamp !== this.tendedAt && !(await tendFiles(this.link.store, this.link.fetch, onProgress)))
      return false;
    this.tendedAt = stamp;
    return true;
  }
}
