import { afterEach, expect, onTestFinished, test } from "vitest";
import { withScope } from "@/db/transaction";
import { createBook, deleteBook } from "@/domain/books";
import { createEntry, trashEntry, updateEntry } from "@/domain/entries";
import { announce, closeListener } from "@/domain/live";
import { watchChanges } from "@/domain/live/watch";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";

useDatabase();
afterEach(closeListener);

async function watch(scope) {
  const heard = [];
  const send = ({ type, action, revision }) =>
    heard.push([revision, type, action].filter((part) => part !== undefined).join(" "));
  onTestFinished(await watchChanges(scope, { send, end: () => heard.push("end") }));
  return () => heard;
}

test("a user hears their own committed changes in order, and nobody else's", async () => {
  const [scope, other] = [await someone(), await someone()];
  const [own, others] = [await watch(scope), await watch(other)];

  const rolledBack = withScope(scope, async (tx) => {
    await announce(scope, tx, { type: "entry", action: "created", id: "never" });
    throw new Error("rolled back");
  });
  await expect(rolledBack).rejects.toThrow("rolled back");
  const { id } = valueOf(await createEntry(scope, { content: "Rain" })).entry;
  await updateEntry(scope, id, { version: 1, content: "Sun" });
  await trashEntry(scope, id);
  await deleteBook(scope, valueOf(await createBook(scope, { title: "Tides" })).id);
  await createEntry(other, { content: "Last" });

  await expect.poll(others).toEqual(["0 sync", "1 entry created"]);
  expect(own()).toEqual([
    "0 sync",
    "1 entry created",
    "2 entry updated",
    "3 entry deleted",
    "4 book created",
    "5 book deleted",
  ]);
});

test("ending a log-in ends its stream and no other, and an ended one starts none", async () => {
  const [scope, other] = [await someone(), await someone()];
  const [own, others] = [await watch(scope), await watch(other)];
  await sql("delete from users_tokens where id = $1", [scope.logInId]);
  await expect.poll(own).toEqual(["0 sync", "end"]);
  expect(others()).toEqual(["0 sync"]);
  expect((await watch(scope))()).toEqual(["end"]);
});

test("all streams share one connection; losing it ends them, and a new one shows what was missed", async () => {
  const scope = await someone();
  const streams = [await watch(scope), await watch(scope)];
  const listeners = "from pg_stat_activity where datname = current_database() and query like 'listen%'";
  expect(await sql(`select pg_terminate_backend(pid) ${listeners}`)).toHaveLength(1);
  for (const stream of streams) await expect.poll(stream).toEqual(["0 sync", "end"]);

  await createEntry(scope, { content: "Missed" });
  expect((await watch(scope))()).toEqual(["1 sync"]);
});
