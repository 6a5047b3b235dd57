import pLimit, { type LimitFunction } from "p-limit";

/** Runs so many things at once. Each user has few places in the line, so that nobody waits behind all of another's work. */
export class FairQueue {
  private readonly line: LimitFunction;
  private readonly users = new Map<string, { own: LimitFunction; waiting: number }>();

  constructor(
    atOnce: number,
    private readonly forEachUser = 1,
  ) {
    this.line = pLimit(atOnce);
  }

  async run<T>(userId: string, work: () => Promise<T>): Promise<T> {
    const user = this.users.get(userId) ?? { own: pLimit(this.forEachUser), waiting: 0 };
    this.users.set(userId, user);
    user.waiting++;
    try {
      return await user.own(() => this.line(work));
    } finally {
      if (--user.waiting === 0) this.users.delete(userId);
    }
  }
}
