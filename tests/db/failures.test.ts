import { inspect } from "node:util";
import { sql as query } from "drizzle-orm";
import { expect, test } from "vitest";
import { isOutage } from "@/db/failure";
import { withoutScope } from "@/db/transaction";
import { checkDatabase } from "@/domain/health";
import { sql, useDatabase } from "../support/database";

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
