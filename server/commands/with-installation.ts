import { versionOf, withSchemaLock } from "@/db/migrate";
import { closeDatabase, openDatabase } from "@/db/pool";
import { configureFrom } from "../configure";
import { knownMigrations, withPool } from "../database";
import type { Environment } from "../environment";
import { reachDatabase } from "../postgres";
import { StartupError } from "../startup-error";

/** Opens the database for the domain, whether or not the app is running on it. */
export async function withInstallation<T>(
  env: Environment,
  signal: AbortSignal,
  work: () => Promise<T>,
): Promise<T> {
  const { url, stop } = await reachDatabase(env, signal);
  try {
    configureFrom(env);
    // Migrating here would change the schema under a server of the earlier release.
    const version = await withPool(url, (pool) => withSchemaLock(pool, "shared", versionOf));
    if (version !== knownMigrations().length)
      throw new StartupError(
        "The database is not that of this release. Start Commonplace first, which brings it up to date.",
      );
    openDatabase(url);
    return await work().finally(closeDatabase);
  } finally {
    await stop();
  }
}
