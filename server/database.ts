import path from "node:path";
import type pg from "pg";
import { migrateDatabase } from "@/db/migrate";
import { createPool } from "@/db/pool";
import { packageRoot } from "./package-root";
import { reasonOf, StartupError } from "./startup-error";

/** Checks that the database will do, and migrates it. */
export async function prepareDatabase(url: string): Promise<void> {
  const pool = createPool(url, 3);
  try {
    await checkRequirements(pool);
    await migrateDatabase(pool, path.join(packageRoot, "db", "migrations")).catch((error: unknown) => {
      throw new StartupError(`Cannot migrate the database: ${reasonOf((error as Error).cause ?? error)}.`);
    });
  } finally {
    await pool.end();
  }
}

async function checkRequirements(pool: pg.Pool): Promise<void> {
  const facts = await readFacts(pool);
  if (facts.version < 15) {
    throw new StartupError(`DATABASE_URL points at PostgreSQL ${facts.version}, and 15 or later is needed.`);
  }
  if (facts.encoding !== "UTF8") {
    throw new StartupError(
      `The database at DATABASE_URL is in ${facts.encoding}. Create it with ENCODING 'UTF8'.`,
    );
  }
  if (!facts.owned) {
    throw new StartupError(`The role in DATABASE_URL must own its database. Run: ${facts.remedy}`);
  }
}

interface Facts {
  version: number;
  encoding: string;
  owned: boolean;
  remedy: string;
}

async function readFacts(pool: pg.Pool): Promise<Facts> {
  try {
    const { rows } = await pool.query<Facts>(`
      select current_setting('server_version_num')::int / 10000 as version,
             current_setting('server_encoding') as encoding,
             pg_has_role(datdba, 'member') as owned,
             format('ALTER DATABASE %I OWNER TO %I;', datname, current_user) as remedy
      from pg_database where datname = current_database()`);
    return rows[0] as Facts;
  } catch (error) {
    throw new StartupError(`Cannot reach the database at DATABASE_URL: ${reasonOf(error)}.`);
  }
}
