import { spawnSync } from "node:child_process";
import { StartupError } from "../../startup-error";

export interface SystemUser {
  name: string;
  uid: number;
  gid: number;
}

/** Postgres refuses to run as root, so root runs it as another. Anyone else runs it as themselves. */
export function unprivilegedUser(): SystemUser | undefined {
  if (process.getuid?.() !== 0) return undefined;
  for (const name of ["postgres", "nobody"]) {
    const [uid, gid] = ["-u", "-g"].map((flag) => Number(spawnSync("id", [flag, name]).stdout));
    if (uid && gid) return { name, uid, gid };
  }
  throw new StartupError(
    "PostgreSQL cannot run as root, and there is no postgres or nobody account to run it as.",
  );
}
