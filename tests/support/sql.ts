import pg from "pg";

/** Looks behind the app, as whoever runs the server could. */
export async function runSql(url, text, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Every row of each of the app's tables, as text. */
export async function contentsOf(url) {
  const tables = await runSql(url, "select tablename from pg_tables where schemaname = 'public'");
  const rowsOf = ({ tablename }) =>
    `'${tablename}', array(select t::text from ${tablename} t order by t::text collate "C")`;
  const inUtc = Object.assign(new URL(url), { search: "?options=-c timezone=UTC" }).href;
  return (await runSql(inUtc, `select json_build_object(${tables.map(rowsOf)}) as contents`))[0].contents;
}
