import { setImmediate as letOthersRun } from "node:timers/promises";
import { and, eq, inArray, sql } from "drizzle-orm";
import { Unreadable } from "@/core/formats/files/unreadable";
import { readRecords } from "@/core/formats/readers";
import { AmbiguousDate } from "@/core/formats/record";
import { openSource } from "@/core/formats/source";
import { isOutage } from "@/db/failure";
import { whileLocked } from "@/db/locks";
import { ownRow } from "@/db/owned-row";
import { users } from "@/db/schema/accounts";
import { imports } from "@/db/schema/imports";
import { withoutScope, withScope, type Scope } from "@/db/transaction";
import { log } from "@/runtime/log";
import { scopeForJob } from "../accounts/job-scope";
import { dropLooseFiles, getFile, openFile } from "../files/storage";
import { announce } from "../live";
import { Superseded, BatchWriter } from "./batches";
import { Identities } from "./duplicates";
import { dropUnusedPhotos } from "./undo";

type Import = typeof imports.$inferSelect;
type Ending = Pick<Import, "status"> & Partial<Import>;

/** Each takes memory, and a connection for its lock. */
const AT_ONCE = 2;
/** A file that kills the process is not to do so for ever. */
const MOST_ATTEMPTS = 25;
const TURN_MS = 8;

let running = 0;

/** Works through every waiting import that no other job is on, a user at a time, until `signal` says to stop. */
export async function runImports(signal?: AbortSignal): Promise<void> {
  if (running >= AT_ONCE) return;
  running++;
  try {
    for (let more = true; more && !signal?.aborted;) {
      more = false;
      const { rows } = await withoutScope((tx) =>
        tx.execute<{ id: string }>(sql`select users_with_waiting_imports() as id`),
      );
      for (const { id } of rows)
        more = Boolean(await whileLocked("imports", id, () => runOldest(id, signal))) || more;
    }
  } finally {
    running--;
  }
}

async function runOldest(userId: string, signal?: AbortSignal): Promise<boolean> {
  const scope = await scopeForJob(userId);
  const job = scope && (await claimOldest(scope));
  if (!job) return false;

  const ending = await runImport(scope, job, signal).catch(endingAfter);
  if (signal?.aborted) return false;
  await withScope(scope, async (tx) => {
    const own = ownRow(scope, imports, job.id);
    if (!ending && (await tx.$count(imports, own)) > 0) return;
    if (ending) await tx.update(imports).set(ending).where(own);
    if (!ending?.ambiguousDate) await dropLooseFiles(scope, tx, job.id);
    await dropUnusedPhotos(scope, tx, job.id);
    await announce(scope, tx, { type: "import", action: "updated", id: job.id });
  });
  return true;
}

async function claimOldest(scope: Scope): Promise<Import | undefined> {
  return withScope(scope, async (tx) => {
    const waiting = and(eq(imports.userId, scope.userId), inArray(imports.status, ["queued", "running"]));
    const oldest = tx
      .select({ id: imports.id })
      .from(imports)
      .where(waiting)
      .orderBy(imports.createdAt)
      .limit(1);
    const [job] = await tx
      .update(imports)
      .set({ status: "running", attempts: sql`attempts + 1` })
      .where(inArray(imports.id, oldest))
      .returning();
    return job;
  });
}

async function runImport(scope: Scope, job: Import, signal?: AbortSignal): Promise<Ending | undefined> {
  if (job.attempts > MOST_ATTEMPTS)
    throw new Unreadable("stopped the import at the same place again and again");
  const file = await getFile(scope, job.id);
  if (!file) throw new Unreadable("is no longer there. Send it again");
  const source = await openSource(openFile(scope, file), job.filename);
  const [user] = await withoutScope((tx) =>
    tx.select({ secret: users.importSecret }).from(users).where(eq(users.id, scope.userId)),
  );
  const writer = new BatchWriter(
    scope,
    job,
    new Identities(user?.secret ?? ""),
    () => source.seen / (source.size || 1),
  );

  let turnBegun = performance.now();
  try {
    for await (const record of readRecords(job.format, { source, dateOrder: job.dateOrder ?? undefined })) {
      if (signal?.aborted) return undefined;
      await writer.take(record);
      if (performance.now() - turnBegun < TURN_MS) continue;
      await letOthersRun();
      turnBegun = performance.now();
    }
  } catch (error) {
    // What came before the damage is still worth having.
    if (error instanceof Unreadable) await writer.flush();
    throw error;
  }
  await writer.flush();
  return { status: "done", progress: 1 };
}

function endingAfter(err: unknown): Ending | undefined {
  if (err instanceof Superseded) return undefined;
  if (err instanceof Unreadable) return { status: "failed", error: `The file ${err.message}.` };
  if (err instanceof AmbiguousDate) {
    const error = `The dates are ambiguous: in “${err.example}”, either the day or the month could come first. Set dateOrder to dmy or mdy.`;
    return { status: "failed", error, ambiguousDate: err.example };
  }
  // It stays running, and the next job goes on from its position.
  if (isOutage(err)) throw err;
  // A parser's message may quote the diary, and its stack does not.
  log.error(
    {
      stack: (err as Error).stack?.split("\n").filter((line) => /^ +at /.test(line)),
      code: (err as { code?: string }).code,
    },
    "An import failed",
  );
  return {
    status: "failed",
    error: "The import stopped at a fault on the server. What came in before it stays.",
  };
}
