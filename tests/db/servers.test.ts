// Databases as other people's servers have them.
import bcrypt from "bcrypt";
import { expect, onTestFinished, test } from "vitest";
import { closeDatabase, createPool, openDatabase } from "@/db/pool";
import { register, scopeOfLogIn } from "@/domain/accounts";
import { getEntry } from "@/domain/entries";
import { configure } from "@/runtime/settings";
import { withVerifiedBackup } from "@/server/backup/read";
import { restoreInto } from "@/server/backup/restore";
import { prepareDatabase, withPool } from "@/server/database";
import { CLIENT, PASSWORD, tryLogIn, valueOf } from "../support/accounts";
import { createDatabase, databaseAfter, SETTINGS } from "../support/database";
import { write } from "../support/entries";
import { relayTo } from "../support/relay";
import { runSql } from "../support/sql";

async function open(url) {
  configure(SETTINGS);
  await prepareDatabase(url);
  openDatabase(url);
  onTestFinished(closeDatabase);
}

const C_LOCALE = "template template0 locale_provider libc locale 'C'";

test.each([
  ["dates written day first", "", "alter database ROLE set datestyle = 'SQL, DMY'"],
  ["a schema named after the role", "", "create schema ROLE authorization ROLE"],
  [
    "citext in another schema",
    "",
    "create schema extensions; create extension citext schema extensions; grant usage on schema extensions to ROLE",
  ],
  [
    "a public schema of another role's",
    "",
    "alter schema public owner to current_user; grant create on schema public to ROLE",
  ],
  ["the C locale", C_LOCALE, "select"],
])(
  "with %s, addresses have no case, an entry keeps its day, and a backup restores over it",
  async (_name, options, setUp) => {
    const { name, url, superuserUrl } = await createDatabase(options);
    await runSql(superuserUrl, setUp.replaceAll("ROLE", name));
    await open(url);

    valueOf(await register({ email: "Éva@Example.com", password: PASSWORD }, CLIENT));
    expect((await register({ email: "éva@example.com", password: PASSWORD }, CLIENT)).fields).toHaveProperty(
      "email",
    );
    const scope = await scopeOfLogIn(valueOf(await tryLogIn({ email: "éVA@example.COM" })));
    const { id } = await write(scope, { content: "Rain", date: "2024-02-03" });
    const entry = await getEntry(scope, id);
    expect([entry.date, Number.isNaN(entry.createdAt.getTime())]).toEqual(["2024-02-03", false]);

    await closeDatabase();
    await expect
      .poll(() =>
        runSql(
          url,
          "select from pg_stat_activity where datname = current_database() and application_name = 'commonplace'",
        ),
      )
      .toEqual([]);
    const overwriting = {
      overwrite: true,
      keepCopy: async () => undefined,
      signal: new AbortController().signal,
    };
    await withVerifiedBackup("tests/fixtures/backup-v16.zip", (backup) =>
      withPool(url, (pool) => restoreInto(pool, backup, overwriting)),
    );
    expect(await runSql(url, "select from public.users")).toHaveLength(2);
  },
);

test("two accounts that the C locale told apart both go on working", async () => {
  const url = await databaseAfter(18, C_LOCALE);
  const addresses = ["Éva@example.com", "éva@example.com"];
  for (const email of addresses)
    await runSql(url, "insert into users (email, hashed_password) values ($1, $2)", [
      email,
      bcrypt.hashSync(PASSWORD, 4),
    ]);
  await open(url);
  for (const email of addresses)
    expect((await scopeOfLogIn(valueOf(await tryLogIn({ email })))).email).toBe(email);
});

test("a connection that goes silent is dropped with its locks, and a slow query is left alone", async () => {
  const { url } = await createDatabase();
  const relay = await relayTo(url);
  const pool = createPool(relay.url, {});
  onTestFinished(() => pool.end().then(relay.close));
  await pool.query("select pg_advisory_lock(1)");
  const silent = await pool.connect();
  relay.goSilent();

  const slow = pool.query("select pg_sleep(6)");
  await expect(silent.query("select")).rejects.toThrow("terminated");
  silent.release(true);
  await runSql(url, "select pg_advisory_lock(1)");
  expect((await slow).rowCount).toBe(1);
});
