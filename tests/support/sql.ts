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
