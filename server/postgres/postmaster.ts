import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import pg from "pg";
import { log } from "@/runtime/log";
import { codeOf, StartupError } from "../startup-error";
import { failureOf, launch, type Cluster } from "./cluster";

const SERVER_SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  // The report of a failed statement quotes its values, and those are diary text.
  log_min_messages: "log",
  log_min_error_statement: "panic",
  log_error_verbosity: "terse",
  log_checkpoints: "off",
};

const RESTART_DELAY_MS = 1000;

type ServerState = "ready" | "busy" | "wrong_password" | "silent";

const STATES: Record<string, ServerState> = { "57P03": "busy", "28P01": "wrong_password" };

/** Starts the server, waits until it answers, and starts it again if it dies. Gives the function that stops it. */
export async function runPostmaster(cluster: Cluster, port: number): Promise<() => Promise<void>> {
  const flags = Object.entries({ ...SERVER_SETTINGS, port }).map(([name, value]) => `--${name}=${value}`);
  const spawnServer = (): ChildProcess => launch(cluster, "postgres", flags);
  let server = spawnServer();
  await once(server, "spawn");
  // No time limit: recovery after a crash takes as long as it takes.
  for (let state = await probe(cluster, port); state !== "ready"; state = await probe(cluster, port)) {
    if (hasEnded(server)) throw failureOf(cluster, "start");
    if (state === "wrong_password") {
      server.kill("SIGINT");
      throw new StartupError(
        `The database in ${cluster.folder} refuses the password in secrets/postgres-password.`,
      );
    }
    await pause(50);
  }

  const watch = setInterval(() => {
    if (!hasEnded(server)) return;
    log.error(`PostgreSQL stopped unexpectedly, and is being started again. See ${cluster.logFile}`);
    server = spawnServer().on("error", (err) => log.error({ err }, "Could not start PostgreSQL"));
  }, RESTART_DELAY_MS);

  return async () => {
    clearInterval(watch);
    // To Postgres, SIGINT means "roll back, write everything out and stop".
    if (server.kill("SIGINT")) await once(server, "exit");
  };
}

export async function asSuperuser(
  { password }: Cluster,
  port: number,
  work: (client: pg.Client) => Promise<unknown>,
): Promise<void> {
  const client = new pg.Client({
    host: "127.0.0.1",
    port,
    user: "postgres",
    database: "postgres",
    password,
    ssl: false,
    connectionTimeoutMillis: 5000,
  });
  try {
    await client.connect();
    await work(client);
  } finally {
    await client.end();
  }
}

/** How a server on this port answers the cluster's password. */
export async function probe(cluster: Cluster, port: number): Promise<ServerState> {
  try {
    await asSuperuser(cluster, port, () => Promise.resolve());
    return "ready";
  } catch (error) {
    return STATES[codeOf(error) ?? ""] ?? "silent";
  }
}

function hasEnded(server: ChildProcess): boolean {
  return server.exitCode !== null || server.signalCode !== null;
}
