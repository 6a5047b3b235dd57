import { isOutage } from "@/db/failure";
import { closeDatabase, openDatabase } from "@/db/pool";
import { readTogether, readWithoutScope, withoutScope, withScope } from "@/db/transaction";
import { createEntry, getEntry } from "@/domain/entries";
import { checkDatabase } from "@/domain/upkeep/health";
import { sql as query } from "drizzle-orm";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { someone } from "../support/accounts";
import { databaseUrl, sql, useDatabase } from "../support/database";

useDatabase();

const failureOf = (statement) => withoutScope((tx) => tx.execute(statement)).catch((error) => error);

test("an error keeps its code and statement, and drops values that Postgres quotes", async () => {
  const error = await failureOf(query`select ${"a private phrase"}::uuid`);
  expect(error.message).toBe("Database error 22P02: select $1::uuid");
  expect(inspect(error, { showHidden: true, depth: null })).not.toContain("a private phrase");
  expect(isOutage(error)).toBe(false);
});

test("a connection lost in a transaction is an outage, and does not drain the pool", async () => {
  for (let round = 0; round < 12; round++) {
    const interrupted = withoutScope(async (tx) => {
      const { rows } = await tx.execute(query`select pg_backend_pid() as pid`);
      await sql("select pg_terminate_backend($1, 5000)", [rows[0].pid]);
      await tx.execute(query`select 1`);
    });
    await expect(interrupted).rejects.toSatisfy(isOutage);
  }
  await expect(checkDatabase()).resolves.toBeUndefined();
});

test("queries are under the restricted role, alone or sent with their begin, and none runs if it cannot be taken", async () => {
  const role = async (tx) => (await tx.execute(query`select current_user`)).rows[0].current_user;
  const roleOfRead = () => withoutScope(role);
  expect([await roleOfRead(), await readWithoutScope(role)]).toEqual([
    "pg_database_owner",
    "pg_database_owner",
  ]);

  const { username: owner, pathname } = new URL(databaseUrl());
  await sql(`alter database ${pathname.slice(1)} owner to current_user`);
  try {
    await expect(roleOfRead()).rejects.toThrow(/42501/);
    const write = withoutScope((tx) => tx.execute(query`insert into throttles values ('', 0, now())`));
    await expect(write).rejects.toThrow(/42501/);
    expect(await sql("select from throttles")).toEqual([]);
    await closeDatabase();
    openDatabase(databaseUrl());
    await expect(readWithoutScope(role)).rejects.toThrow(/42501/);
  } finally {
    await sql(`alter database ${pathname.slice(1)} owner to ${owner}`);
  }
  expect(await roleOfRead()).toBe("pg_database_owner");
});

test("of reads sent together, the first failure is reported, and the connection can be used again", async () => {
  for (let round = 0; round < 12; round++) {
    const reads = withoutScope((tx) =>
      Promise.all([query`select 1`, query`select 1 / 0`, query`select 2`].map((read) => tx.execute(read))),
    );
    await expect(reads).rejects.toThrow(/22012/);
  }
  await expect(checkDatabase()).resolves.toBeUndefined();
});

test("a shared transaction lasts until every read in it has ended, even if one throws", async () => {
  const owner = await someone();
  let slower;
  const reads = readTogether(owner, (scope) => {
    slower = withScope(scope, async (tx) => {
      await tx.execute(query`select 1`);
      return (await tx.execute(query`select current_user, current_user_id()`)).rows;
    });
    return Promise.all([slower, Promise.reject(new Error("A bug"))]);
  });
  await expect(reads).rejects.toThrow("A bug");
  expect(await slower).toEqual([{ current_user: "pg_database_owner", current_user_id: owner.userId }]);
});

test("a prepared statement serves each user of a connection with their own rows", async () => {
  const users = [await someone(), await someone()];
  const ids = [];
  for (const scope of users) ids.push((await createEntry(scope, { content: scope.email })).value.entry.id);
  for (let round = 0; round < 8; round++)
    for (const [at, scope] of users.entries())
      expect([(await getEntry(scope, ids[at])).content, await getEntry(scope, ids[1 - at])]).toEqual([
        scope.email,
        undefined,
      ]);
  const { rows } = await withoutScope((tx) =>
    tx.execute(
      query`select from pg_prepared_statements where statement like '%from "entries"%' and generic_plans > 0`,
    ),
  );
  expect(rows).not.toEqual([]);
});
