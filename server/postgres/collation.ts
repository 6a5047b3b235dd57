import pg from "pg";
import { log } from "@/runtime/log";
import { codeOf } from "../startup-error";

// PostgreSQL keeps a version for the order of text, but none for its case, by which addresses are indexed. So the
// rules are tried: every letter that has a case lies below U+1F000.
const RULES = `
  select 'collation ' || coalesce(pg_database_collation_actual_version(oid), 'C') || ', case ' || md5(lower((
           select string_agg(chr(point), '') from generate_series(1, 126975) as point
           where point not between 13312 and 40959 and point not between 44032 and 57343))) as present,
         shobj_description(oid, 'pg_database') as recorded, quote_ident(datname) as name
  from pg_database where datname = current_database()`;

const DEPENDENT_INDEXES = `
  select indexrelid::regclass::text as name from pg_index
  where exists (select from pg_collation where oid = any(indcollation::oid[]) and collname not in ('C', 'POSIX'))`;

/**
 * Another build of PostgreSQL, or another C library under it, may order or fold text differently, and an index made
 * under the old rules would then miss rows. The database's comment names the rules that its indexes were made under.
 */
export async function reindexIfCollationChanged(client: pg.Client): Promise<void> {
  const [rules] = (await client.query<Record<"present" | "recorded" | "name", string | null>>(RULES)).rows;
  if (!rules?.present || !rules.name || rules.present === rules.recorded) return;

  const { rows: indexes } = await client.query<{ name: string }>(DEPENDENT_INDEXES);
  if (rules.recorded) log.info("PostgreSQL's rules for text have changed, so its indexes are being rebuilt");
  let isWhole = true;
  for (const { name } of indexes) {
    try {
      await client.query(`reindex index ${name}`);
    } catch (error) {
      if (codeOf(error) !== "23505") throw error;
      // Refusing to start would leave no way to mend it.
      log.error(
        `Cannot rebuild the index ${name}: two of its values now count as the same. Change one, and start again.`,
      );
      isWhole = false;
    }
  }
  if (!isWhole) return;
  await client.query(`alter database ${rules.name} refresh collation version;
    comment on database ${rules.name} is ${pg.escapeLiteral(rules.present)}`);
}
