import { formatSize } from "@/core/text/plain";
import { settings } from "@/runtime/settings";
import { statSync } from "node:fs";
import { hostname } from "node:os";
import { whyUnwritable } from "../backup/room";
import type { Examined } from "./database";
import { fault, sound, timeOf, type Finding } from "./finding";

/** The job looks once an hour, and a backup takes its time. */
const LATE_HOURS = 2;

export async function checkBackups({ client, isInUse }: Examined): Promise<Finding> {
  const { everyHours, folder } = settings().backups;
  if (everyHours === 0) return sound("None are scheduled, since BACKUP_EVERY_HOURS is 0. Make your own.");
  const { rows: runs } = await client.query<{
    host: string;
    file: string | null;
    problem: string | null;
    at: Date;
  }>("select host, file, problem, created_at as at from backup_runs order by id desc");
  const [[latest], good] = [runs, runs.find(({ problem }) => !problem)];
  const lastGood = good ? `The last good one is from ${timeOf(good.at)}` : "No good one is on record yet";
  if (latest?.file && latest.problem)
    return fault(
      `The one of ${timeOf(latest.at)} is incomplete. ${latest.problem} ${lastGood}, and is kept. Bring the bucket back, or have that file deleted, or restore the good one.`,
    );
  if (latest?.problem)
    return fault(
      `The one of ${timeOf(latest.at)} failed: ${latest.problem} ${lastGood}. Once the cause is gone, the next hour or the next start makes one.`,
    );
  const unwritable = whyUnwritable(folder);
  if (unwritable) return fault(unwritable);

  const { rows } = await client.query<{ at: Date | null }>("select min(created_at) as at from users");
  const since = good?.at ?? rows[0]?.at ?? new Date();
  if (Date.now() - since.getTime() > (everyHours + LATE_HOURS) * 3_600_000)
    return fault(
      `${lastGood}, and one is overdue. ${isInUse ? "Unless one is under way, restart" : "Start"} Commonplace, which makes it.`,
    );
  if (!good?.file) return sound(`The next goes to ${folder}, within an hour of running with an account.`);
  if (good.host !== hostname()) return sound(`${lastGood}: ${good.file}, on ${good.host}.`);
  const size = statSync(good.file, { throwIfNoEntry: false })?.size;
  return size
    ? sound(
        `${lastGood}: ${good.file}, ${formatSize(size)}, ${good.file.endsWith(".age") ? "" : "not "}encrypted.`,
      )
    : fault(
        `${lastGood}, but ${good.file} is gone. Check that disk, and make one now with \`commonplace backup FILE\`.`,
      );
}
