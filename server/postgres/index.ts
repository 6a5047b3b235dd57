import { closeSync, existsSync, openSync } from "node:fs";
import path from "node:path";
import pg from "pg";
import type { Environment } from "../environment";
import { freePort } from "../free-port";
import { keptSecret } from "../secrets";
import { StartupError } from "../startup-error";
import { createCluster, type Cluster } from "./cluster";
import { asSuperuser, runPostmaster } from "./postmaster";
import { findPrograms } from "./programs";
import { readPidFile, stopStaleServer } from "./stale-server";

export interface EmbeddedPostgres {
  url: string;
  superuserUrl: string;
  stop: () => Promise<void>;
}

type Database = Pick<EmbeddedPostgres, "url" | "stop">;

class FolderInUse extends StartupError {}

const leaveRunning = (): Promise<void> => Promise.resolve();

/** The external database, or else the embedded one, which no other process may be using. */
export async function startDatabase({ DATABASE_URL, DATA_DIR }: Environment): Promise<Database> {
  return DATABASE_URL ? { url: DATABASE_URL, stop: leaveRunning } : startEmbeddedPostgres(DATA_DIR);
}

/** For a command that works on an existing installation, whether or not that is running. */
export async function reachDatabase(env: Environment): Promise<Database> {
  const folder = path.join(env.DATA_DIR, "postgres");
  if (!env.DATABASE_URL && !existsSync(folder))
    throw new StartupError(
      `There is no installation in ${env.DATA_DIR}. Set DATA_DIR or DATABASE_URL as it has them.`,
    );
  return startDatabase(env).catch((error: unknown) => {
    const port = error instanceof FolderInUse && readPidFile(folder).port;
    if (!port) throw error;
    return {
      url: urlOf("commonplace", keptSecret(env.DATA_DIR, "postgres-password"), port),
      stop: leaveRunning,
    };
  });
}

/** Runs a PostgreSQL of our own, on a free loopback port, with its files in the data folder. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const password = keptSecret(dataDir, "postgres-password");
  const lock = await lockDataFolder(dataDir);
  const cluster: Cluster = {
    folder: path.join(dataDir, "postgres"),
    logFile: path.join(dataDir, "postgres.log"),
    password,
    programs: await findPrograms(),
  };

  if (existsSync(cluster.folder)) await stopStaleServer(cluster);
  else await createCluster(cluster);

  const port = await freePort();
  const stopPostmaster = await runPostmaster(cluster, port);
  await asSuperuser(cluster, port, (client) => createAppDatabase(client, password));

  return {
    url: urlOf("commonplace", password, port),
    superuserUrl: urlOf("postgres", password, port),
    stop: async () => {
      await stopPostmaster();
      closeSync(lock);
    },
  };
}

function urlOf(name: string, password: string, port: number): string {
  return `postgres://${name}:${password}@127.0.0.1:${port}/${name}`;
}

/** The system frees this lock when the process ends, however it ends, so it is never stale. */
async function lockDataFolder(dataDir: string): Promise<number> {
  // A native module, which an installation on an external database should not need.
  const { tryLock } = await import("fs-native-extensions");
  const file = openSync(path.join(dataDir, "lock"), "a", 0o600);
  if (tryLock(file)) return file;
  closeSync(file);
  throw new FolderInUse(
    `The data folder ${dataDir} is already in use by another Commonplace. Stop that one or, for a second installation, set DATA_DIR.`,
  );
}

/** The app gets a role that is no superuser, just as it would on someone else's server. */
async function createAppDatabase(client: pg.Client, password: string): Promise<void> {
  const lacks = async (query: string): Promise<boolean> => (await client.query(query)).rowCount === 0;
  if (await lacks("select from pg_roles where rolname = 'commonplace'")) {
    await client.query(`create role commonplace login password ${pg.escapeLiteral(password)}`);
  }
  if (await lacks("select from pg_database where datname = 'commonplace'")) {
    await client.query("create database commonplace owner commonplace");
  }
}
