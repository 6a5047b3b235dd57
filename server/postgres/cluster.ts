import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import path from "node:path";
import { StartupError } from "../startup-error";
import type { Programs } from "./programs";

/** A PostgreSQL data directory, and what it takes to run it. */
export interface Cluster {
  folder: string;
  logFile: string;
  password: string;
  programs: Programs;
}

/** Made under another name and then moved, so that an interrupted first start leaves no half of one. */
export async function createCluster(cluster: Cluster): Promise<void> {
  const draft = `${cluster.folder}.new`;
  fs.rmSync(draft, { recursive: true, force: true });
  const data = path.join(draft, "data");
  fs.mkdirSync(data, { recursive: true, mode: 0o700 });
  fs.writeFileSync(path.join(draft, "password"), cluster.password, { mode: 0o600 });
  if (cluster.programs.account) handOver(draft, cluster.programs.account);

  const initdb = launch({ ...cluster, folder: data }, "initdb", [
    "--pwfile=../password",
    "--username=postgres",
    "--auth=scram-sha-256",
    // Left to the environment, a machine with no LANG would get a database that knows only ASCII.
    "--encoding=UTF8",
    "--locale=C",
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
  ]);
  const [status] = (await once(initdb, "exit")) as [number | null];
  if (status !== 0) throw failureOf(cluster, "create its database");

  fs.renameSync(data, cluster.folder);
  fs.rmSync(draft, { recursive: true });
}

/** Starts one of Postgres's programs, in the cluster's folder. */
export function launch(
  { folder, logFile, programs: { folder: bin, account } }: Cluster,
  program: "initdb" | "postgres",
  args: string[],
): ChildProcess {
  if (account) handOver(folder, account);
  // A child enters its working folder before it gives up root. By this name it can then use that
  // folder even under parents that are closed to it, and nobody's permissions need to be widened.
  const reachable = account && process.platform === "linux" ? "/proc/self/cwd" : folder;
  const output = fs.openSync(logFile, "a", 0o600);
  try {
    return spawn(path.join(bin, program), ["-D", reachable, ...args], {
      ...account,
      cwd: folder,
      env: {
        NODE_ENV: "production",
        PATH: process.env.PATH,
        SystemRoot: process.env.SystemRoot,
        LC_ALL: "C",
      },
      stdio: ["ignore", output, output],
      // Out of the terminal's process group, so that Ctrl-C lets the app finish its writes first.
      detached: true,
      windowsHide: true,
    });
  } finally {
    fs.closeSync(output);
  }
}

export function failureOf({ logFile }: Cluster, attempt: string): StartupError {
  const lines = fs.readFileSync(logFile, "utf8").trim().split("\n").slice(-10);
  const cause = lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1) ?? "";
  return new StartupError(`PostgreSQL could not ${attempt}: ${cause} (more in ${logFile})`);
}

function handOver(folder: string, { uid, gid }: { uid: number; gid: number }): void {
  if (fs.statSync(folder).uid === uid) return;
  for (const place of [...fs.readdirSync(folder, { recursive: true, encoding: "utf8" }), "."]) {
    fs.lchownSync(path.join(folder, place), uid, gid);
  }
}
