import { EventEmitter } from "node:events";
import type pg from "pg";
import { databaseFailure } from "@/db/failure";
import { connectApart } from "@/db/pool";
import { processWide } from "@/runtime/process-wide";

export const CHANNEL = "commonplace_live";

/** Told to everyone when the connection is lost, since whatever comes next would be missed. */
const INTERRUPTED = "interrupted";

const ASK_EVERY_MS = 10_000;

// One connection listens for the whole process, however many streams are open.
const listening = processWide<{ topics: EventEmitter; client?: Promise<pg.Client> }>("listening", () => ({
  topics: new EventEmitter().setMaxListeners(0),
}));

/** Resolves once nothing more can be missed, with the function that unsubscribes. */
export async function subscribe(
  handlers: Record<string, (message: unknown) => void>,
  onInterrupted: () => void,
): Promise<() => void> {
  await (listening.client ??= listen());
  const listeners = Object.entries({ ...handlers, [INTERRUPTED]: onInterrupted });
  for (const [topic, listener] of listeners) listening.topics.on(topic, listener);
  return () => listeners.forEach(([topic, listener]) => listening.topics.off(topic, listener));
}

/** Ends every subscription. */
export async function closeListener(): Promise<void> {
  const client = await listening.client?.catch(() => undefined);
  await client?.end();
}

async function listen(): Promise<pg.Client> {
  let client: pg.Client | undefined;
  try {
    client = await connectApart();
    await client.query(`listen ${CHANNEL}`);
  } catch (error) {
    listening.client = undefined;
    void client?.end();
    throw databaseFailure(error);
  }
  const open = client;
  open.on("notification", ({ payload = "{}" }) => {
    const { topic, message } = JSON.parse(payload) as { topic: string; message: unknown };
    listening.topics.emit(topic, message);
  });
  // Only a question shows whether a quiet connection is still there.
  const asking = setInterval(() => void open.query("select").catch(() => undefined), ASK_EVERY_MS).unref();
  return open
    .on("error", () => void open.end())
    .once("end", () => {
      clearInterval(asking);
      listening.client = undefined;
      listening.topics.emit(INTERRUPTED);
    });
}
