import { formatSize } from "@/core/text/plain";
import { LOCKS } from "@/db/locks";
import { connectApart, databaseUrl } from "@/db/pool";
import { log } from "@/runtime/log";
import { settings } from "@/runtime/settings";
import { WorkerPool } from "@/runtime/workers/pool";
import { hostname } from "node:os";
import type pg from "pg";
import { reasonOf } from "../startup-error";
import { dropOlder, dropPartial, markIncomplete, newBackupPath } from "./files";
import { describeLacking, type Lacking } from "./objects";
import { freeBytes, sizeOfBackup, SPARE_BYTES, whyUnwritable } from "./room";

interface Run {
  file: string | null;
  problem: string | null;
}

/** The job looks once an hour, so without this each backup would come an hour later than the last. */
const EARLY_MINUTES = 30;
const RUNS_KEPT = 20;
const STEP_SECONDS = 600;

// Its own process, at a low priority, so that no page waits for it.
const worker = new WorkerPool({ name: "backup", processes: 1, heapMegabytes: 256, idleSeconds: 0 });

/** Unless another process is making one. A failure is noted, and the next hour tries again. */
export async function backUpIfDue(signal?: AbortSignal): Promise<void> {
  if (settings().backups.everyHours === 0) return;
  const client = await connectApart();
  try {
    const { rowCount } = await client.query("select where pg_try_advisory_lock($1)", [LOCKS.backup]);
    if (!rowCount || !(await isDue(client))) return;
    const { file, problem } = await backUp(client, signal).catch((error: unknown): Run => ({
      file: null,
      problem: reasonOf(error),
    }));
    if (!file && signal?.aborted) return;
    if (problem) log.error(`The scheduled backup ${file ? "is incomplete" : "failed"}: ${problem}`);
    else log.info({ file }, "Backed up");
    await client.query("insert into backup_runs (host, file, problem) values ($1, $2, $3)", [
      hostname(),
      file,
      problem,
    ]);
    await client.query(`delete from backup_runs where id <= (select max(id) from backup_runs) - ${RUNS_KEPT}
      and id is distinct from (select max(id) from backup_runs where problem is null)`);
  } finally {
    await client.end();
  }
}

/** Also once a recipient has been set or removed. An installation with no account has nothing to lose. */
async function isDue(client: pg.ClientBase): Promise<boolean> {
  const { everyHours, recipient } = settings().backups;
  const { rowCount } = await client.query(
    `select where exists (select from users) and not exists (
       select from backup_runs where id = (select max(id) from backup_runs where file is not null)
         and created_at > now() - make_interval(mins => $1) and (file like '%.age') = $2)`,
    [60 * everyHours - EARLY_MINUTES, Boolean(recipient)],
  );
  return Boolean(rowCount);
}

async function backUp(client: pg.ClientBase, signal?: AbortSignal): Promise<Run> {
  const { folder, keep } = settings().backups;
  const unwritable = whyUnwritable(folder);
  if (unwritable) throw new Error(unwritable);
  const file = newBackupPath(folder, "scheduled");
  dropPartial(folder);
  const [size, free] = [await sizeOfBackup(client), freeBytes(folder)];
  if (size + SPARE_BYTES > free)
    throw new Error(`It may take ${formatSize(size)}, and ${folder} has only ${formatSize(free)} free.`);
  const lacking = await worker
    .run<Lacking>([settings(), databaseUrl(), file], { seconds: STEP_SECONDS, perStep: true, signal })
    .finally(() => dropPartial(folder));
  const run =
    lacking.count > 0
      ? { file: markIncomplete(file), problem: describeLacking(lacking) }
      : { file, problem: null };
  dropOlder(run.file, "scheduled", keep);
  return run;
}
