// Runs in a worker.
import { Unreadable } from "@/core/formats/files/unreadable";
import { Identities } from "@/core/formats/importing/identities";
import { readRecords } from "@/core/formats/readers";
import { AmbiguousDate } from "@/core/formats/record";
import { openSource } from "@/core/formats/source";
import { isDiskFull, isOutage } from "@/db/failure";
import { users } from "@/db/schema/accounts";
import { imports } from "@/db/schema/imports";
import { withoutScope, type Scope } from "@/db/transaction";
import { log } from "@/runtime/log";
import { eq } from "drizzle-orm";
import { createHash, createHmac } from "node:crypto";
import { setImmediate as letOthersRun } from "node:timers/promises";
import { getFile, openFile } from "../files/storage";
import { BatchWriter, Superseded } from "./batches";

export type Import = typeof imports.$inferSelect;
export type Ending = Pick<Import, "status"> & Partial<Import>;

const TURN_MS = 100;

/** Reads the file and stores its records, from the job's position on. */
export function runImport(scope: Scope, job: Import): Promise<Ending | undefined> {
  return storeRecords(scope, job).catch(endingAfter);
}

export function failure(error: string): Ending {
  return { status: "failed", error };
}

async function storeRecords(scope: Scope, job: Import): Promise<Ending> {
  const file = await getFile(scope, job.id);
  if (!file) throw new Unreadable("is no longer there. Send it again");
  const source = await openSource(openFile(scope, file), job.filename);
  const [user] = await withoutScope((tx) =>
    tx.select({ secret: users.importSecret }).from(users).where(eq(users.id, scope.userId)),
  );
  const writer = new BatchWriter(
    scope,
    job,
    new Identities({
      digest: (content) => createHash("sha256").update(content).digest("hex"),
      keyed: (text) =>
        createHmac("sha256", user?.secret ?? "")
          .update(text)
          .digest("hex"),
    }),
    () => source.seen / (source.size || 1),
  );

  let turnBegun = performance.now();
  try {
    for await (const record of readRecords(job.format, { source, dateOrder: job.dateOrder ?? undefined })) {
      await writer.take(record);
      if (performance.now() - turnBegun < TURN_MS) continue;
      // So that the worker can show that it is alive, and notice if its parent is not.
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
  if (err instanceof Unreadable) return failure(`The file ${err.message}.`);
  if (err instanceof AmbiguousDate) {
    const error = `The dates are ambiguous: in “${err.example}”, either the day or the month could come first. Set dateOrder to dmy or mdy.`;
    return { ...failure(error), ambiguousDate: err.example };
  }
  if (isDiskFull(err))
    return failure(
      "The server’s disk is full. What came in before stays: send the file again when there is room.",
    );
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
  return failure("The import stopped at a fault on the server. What came in before it stays.");
}
