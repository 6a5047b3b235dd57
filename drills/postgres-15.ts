import { execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { freePort } from "@/server/free-port";
import { runSql } from "@/tests/support/sql";
import { makeCertificate } from "./certificate";

const PROGRAMS = process.env.POSTGRES_15_BIN ?? "/usr/lib/postgresql/15/bin";
const NOBODY = 65534;

/** A throwaway server from the system's own programs, with an empty database whose owner has no other right. */
export async function startPostgres15({ parent = tmpdir(), tls = false } = {}) {
  const [folder, port] = [mkdtempSync(path.join(parent, "commonplace-15-")), await freePort()];
  const account = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (account.uid) chownSync(folder, NOBODY, NOBODY);
  const run = (program, ...args) =>
    execFileSync(path.join(PROGRAMS, program), ["-D", folder, ...args], {
      ...account,
      cwd: folder,
      stdio: "ignore",
    });
  run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C");
  if (tls) makeCertificate(folder, "server", account);
  run("pg_ctl", "start", "-o", `-p ${port} -k '' -c ssl=${tls}`);

  const superuserUrl = `postgres://postgres@127.0.0.1:${port}/postgres`;
  await runSql(superuserUrl, "create role diary login");
  await runSql(superuserUrl, "create database diary owner diary");
  return {
    folder,
    superuserUrl,
    url: `postgres://diary@127.0.0.1:${port}/diary`,
    stop() {
      run("pg_ctl", "stop", "-m", "fast");
      rmSync(folder, { recursive: true });
    },
  };
}
