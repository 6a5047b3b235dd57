import type { Answer as Reply } from "../api/call-api";
import { problemOf, type Problem } from "../drafts/entry-api";

/** Ends work of many steps, with what its caller is to answer. */
export class Stopped extends Error {
  override name = "Stopped";

  constructor(readonly problem: Problem) {
    super(problem.kind);
  }
}

export function refusal(message: string): Stopped {
  return new Stopped({ kind: "refused", message });
}

export function valueOf<T>(reply: Reply<T>): T {
  if (reply.value) return reply.value;
  throw new Stopped(problemOf(reply));
}

export function problemIn(error: unknown): Problem {
  if (error instanceof Stopped) return error.problem;
  if (error instanceof Error && error.name === "UnreadableBox")
    return { kind: "refused", message: "A key, a version or a file of it cannot be read." };
  throw error;
}
