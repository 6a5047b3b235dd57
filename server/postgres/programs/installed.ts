import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { findOnPath } from "../../downloads/run";
import type { SystemUser } from "./system-user";

/** Where Debian and Homebrew keep a folder for each version. */
const HOMES: [parent: string, name: RegExp][] = [
  ["/usr/lib/postgresql", /^\d+$/],
  ["/opt/homebrew/opt", /^postgresql(@\d+)?$/],
  ["/usr/local/opt", /^postgresql(@\d+)?$/],
  ["/home/linuxbrew/.linuxbrew/opt", /^postgresql(@\d+)?$/],
];

/** Folders that may hold PostgreSQL's programs: those on the path, and then the others, newest first. */
export function installedFolders(): string[] {
  const onPath = findOnPath("postgres").map((file) => path.dirname(realpathSync(file)));
  const elsewhere = HOMES.flatMap(([parent, name]) =>
    namesIn(parent)
      .filter((one) => name.test(one))
      .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
      .map((one) => path.join(parent, one, "bin")),
  );
  return [...new Set([...onPath, ...elsewhere])];
}

/** The major version of the programs in a folder, or what is wrong with them, as a phrase. */
export function inspect(
  folder: string,
  account: SystemUser | undefined,
): { major: number } | { problem: string } {
  const ask = (program: string, flag: string): string | undefined => {
    const { status, stdout } = spawnSync(path.join(folder, program), [flag], {
      ...account,
      cwd: path.parse(folder).root,
      encoding: "utf8",
    });
    return status === 0 ? stdout.trim() : undefined;
  };
  const majors = ["postgres", "initdb", "pg_ctl"].map(
    (program) => /\) (\d+)/.exec(ask(program, "--version") ?? "")?.[1],
  );
  if (majors.includes(undefined))
    return {
      problem: `has no postgres, initdb and pg_ctl that ${account ? `the account ${account.name}` : "you"} can run`,
    };

  // Some systems pack the extensions apart from the server.
  const shared = ask("pg_config", "--sharedir");
  if (shared && !existsSync(path.join(shared, "extension", "citext.control")))
    return { problem: "lacks the citext extension, which comes with PostgreSQL's contrib package" };
  return { major: Number(majors[0]) };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
