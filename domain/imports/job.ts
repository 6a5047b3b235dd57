import { Unreadable } from "@/core/formats/files/unreadable";
import { whileLocked } from "@/db/locks";
import { ownRow } from "@/db/owned-row";
import { imports } from "@/db/schema/imports";
import { withoutScope, withScope, type Scope } from "@/db/transaction";
import { isWorkerStopped } from "@/runtime/workers/pool";
import { and, eq, inArray, sql } from "drizzle-orm";
import { scopeForJob } from "../accounts/job-scope";
import { dropLooseFiles } from "../files/storage";
import { announce } from "../live";
import { IMPORTS_AT_ONCE, workOnImport } from "../workers/storage";
import { failure, type Ending, type Import } from "./ending";
import { dropUnusedPhotos } from "./undo";

/** With no batch stored between them. A file that kills its process is not to do so for ever. */
const MOST_ATTEMPTS = 5;

let running = 0;

/** Works through every waiting import that no other job is on, a user at a time, until `signal` says to stop. */
export async function runImports(signal?: AbortSignal): Promise<void> {
  if (running >= IMPORTS_AT_ONCE) return;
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

  const ending = await attempt(scope, job, signal);
  if (!ending && signal?.aborted) return false;
  await withScope(scope, async (tx) => {
    const own = ownRow(scope, imports, job.id);
    if (!ending && (await tx.$count(imports, own)) > 0) return;
    if (ending) await tx.update(imports).set(ending).where(own);
    if (!ending?.ambiguousDate && !ending?.preview) await dropLooseFiles(scope, tx, job.id);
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

/** Nothing, if the import is to go on later, or is no longer this job's. */
async function attempt(scope: Scope, job: Import, signal?: AbortSignal): Promise<Ending | undefined> {
  if (job.attempts > MOST_ATTEMPTS)
    return failure(
      `The import was cut off ${MOST_ATTEMPTS} times at the same place, as when the server runs out of memory.`,
    );
  try {
    return await workOnImport(scope, job, signal);
  } catch (error) {
    if (error instanceof Unreadable) return failure(`The file ${error.message}.`);
    if (!isWorkerStopped(error)) throw error;
    // A stop that was asked for is not the file's fault.
    if (error.reason === "cancelled")
      await withScope(scope, (tx) =>
        tx
          .update(imports)
          .set({ attempts: sql`greatest(0, attempts - 1)` })
          .where(ownRow(scope, imports, job.id)),
      );
    return undefined;
  }
}
