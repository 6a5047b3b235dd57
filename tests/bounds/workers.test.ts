import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { pool } from "@/db/pool";
import { createBook, searchBook } from "@/domain/books";
import { postgresDiary } from "@/domain/diary";
import {
  createEntry,
  getEntry,
  listEntries,
  listVersions,
  renameLabel,
  restoreVersion,
} from "@/domain/entries";
import { getImport, startImport } from "@/domain/imports";
import { runImports } from "@/domain/imports/job";
import { listLabels } from "@/domain/labels";
import { FairQueue } from "@/runtime/workers/fair-queue";
import { WorkerPool } from "@/runtime/workers/pool";
import { someone, valueOf } from "../support/accounts";
import { awkwardInputs } from "../support/awkward";
import { sql, useDatabase } from "../support/database";
import { change, write } from "../support/entries";
import { readDiary } from "../support/imports";
import { picture } from "../support/pictures";
import { zipOf } from "../support/zip";

useDatabase();

const awkward = (name, size) =>
  awkwardInputs(0)
    .find((input) => input.name === name)
    .make(size);
const LONG = "The morning was cold and the river ran high. ".repeat(4500);

test("a user with much to do waits behind their own work, and nobody else does", async () => {
  const [queue, order] = [new FairQueue(1), []];
  await Promise.all([..."aaabc"].map((user) => queue.run(user, async () => order.push(user))));
  expect(order.join("")).toBe("abcaa");
});

test("a worker that runs out of time or of memory is stopped with that cause, and the next task runs", async () => {
  const workers = new WorkerPool({ name: "text", processes: 1, heapMegabytes: 32, idleSeconds: 0 });
  const read = (text, seconds) => workers.run(["readContent", [text], false], { seconds });
  await expect(read(LONG, 0.001)).rejects.toMatchObject({ reason: "time" });
  await expect(read("- a\n".repeat(30_000), 60)).rejects.toMatchObject({ reason: "memory" });
  expect(await read("Two words", 60)).toMatchObject({ words: " two words" });
});

test("the entry that no parser could afford is saved whole, by hand and by import", async () => {
  const scope = await someone();
  const content = String(await awkward("an entry: tables with short rows", 46_000));
  const entry = await write(scope, content);
  expect(entry.content).toBe(content);
  expect((await postgresDiary(scope).htmlOf(entry)).length).toBeLessThan(2 * content.length);
  expect(await readDiary(await awkward("a note: tables with short rows", 46_000))).toMatchObject({
    status: "done",
    entries: [{ content: content.trim() }],
  });
});

test("a long entry follows a star, a renamed tag and a restored version, and another user's does not", async () => {
  const [scope, other] = [await someone(), await someone()];
  const [entry, others] = [await write(scope, `${LONG}#old`), await write(other, `${LONG}#old`)];
  expect(await change(scope, entry, { starred: true })).toMatchObject({ wordCount: 40_501, tags: ["old"] });

  const [tag] = valueOf(await listLabels(scope, "tags", {})).items;
  valueOf(await renameLabel(scope, "tags", tag.id, { name: "new" }));
  expect(await getEntry(scope, entry.id)).toMatchObject({ content: `${LONG}#new`, tags: ["new"] });
  expect(await getEntry(other, others.id)).toEqual(others);

  const [before] = valueOf(await listVersions(scope, entry.id, {})).items;
  expect(valueOf(await restoreVersion(scope, entry.id, before.id)).tags).toEqual(["old"]);
});

test("a search shows its match from anywhere in a long entry, and the opening when the match is in the title", async () => {
  const scope = await someone();
  const { id } = await write(scope, {
    title: "🌧 Egret and heron",
    content: `Opening. 🌧 ${LONG}A **grey** heron stood there. ${LONG}Last`,
  });
  // Were the whole text read, this would show.
  await sql("update entries set content = 'Unread' where id = $1", [id]);
  const shown = async (q) => {
    const [{ match }] = valueOf(await listEntries(scope, { q })).items;
    return [
      match.highlights.map(({ start, end }) => match.snippet.slice(start, end)),
      match.snippet.slice(0, 1),
    ];
  };
  expect(await shown("heron")).toEqual([["heron"], "…"]);
  expect(await shown('"grey heron stood"')).toEqual([["grey heron stood"], "…"]);
  expect(await shown("last")).toEqual([["Last"], "…"]);
  expect(await shown("opening")).toEqual([["Opening"], "O"]);
  expect(await shown("egret")).toEqual([[], "O"]);
  expect(await shown("-absent")).toEqual([[], "O"]);
});

test("a history of long versions shows what changed, and little else", async () => {
  const scope = await someone();
  let entry = await write(scope, `${LONG}first ${LONG}`);
  for (const content of ["Wholly other. ".repeat(30_000), `${LONG}third ${LONG}`])
    entry = await change(scope, entry, { content, sitting: crypto.randomUUID(), write: 1 });
  const compared = await postgresDiary(scope).compareVersions(
    entry,
    valueOf(await listVersions(scope, entry.id, {})).items,
  );
  expect(compared[1].content.slice(1, 3)).toEqual([
    { kind: "removed", text: "third" },
    { kind: "added", text: "first" },
  ]);
  expect(JSON.stringify(compared).length).toBeLessThan(50_000);
});

test("more books at once than there are connections take none from anyone's save", async () => {
  const [scope, other] = [await someone(), await someone()];
  const books = Array.from({ length: 12 }, () =>
    createBook(scope, { title: "Long", content: { fullText: `${LONG}\n\nHeron` } }),
  );
  expect(pool().totalCount - pool().idleCount + pool().waitingCount).toBe(0);
  valueOf(await createEntry(other, { content: "Meanwhile" }));
  const [{ id }] = (await Promise.all(books)).map(valueOf);
  expect(valueOf(await searchBook(scope, id, { q: "heron" })).items).toHaveLength(1);
});

test("far too many tags are refused by name", async () => {
  for (const tags of [Array.from({ length: 500_000 }, (_, index) => `t${index}`), ["a,".repeat(500_000)]])
    expect((await createEntry(await someone(), { content: "x", tags })).fields).toEqual({
      tags: [expect.stringContaining("at most 200")],
    });
});

const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`)
    .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").split(" "))
    .filter(Boolean);
const workersOf = (pid, name) =>
  childrenOf(pid).filter((child) => readFileSync(`/proc/${child}/cmdline`, "utf8").includes(`${name}.js`));

/** Holds up an import at each insert into a table, for as long as the condition is true. */
async function hangAt(table, condition = "true") {
  await sql(
    `create function hang() returns trigger language plpgsql as 'begin if ${condition} then perform pg_sleep(60); end if; return new; end'`,
  );
  await sql(`create trigger hang before insert on ${table} execute function hang()`);
  onTestFinished(async () => void (await sql("drop function hang cascade")));
}

/** Waits until an import hangs, and kills its process. Gives the photo workers that it had. */
async function killHangingImport() {
  const sleepers = () =>
    sql("select pid from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()");
  await expect.poll(sleepers, { timeout: 30_000 }).toHaveLength(1);
  const [{ pid }] = await sleepers();
  const workers = workersOf(process.pid, "storage");
  const photoWorkers = workers.flatMap((worker) => workersOf(worker, "photos"));
  for (const worker of workers) process.kill(Number(worker), "SIGKILL");
  await sql("select pg_terminate_backend($1, 10000)", [pid]);
  return photoWorkers;
}

describe.runIf(process.platform === "linux")("an import whose process dies", () => {
  test("each time is tried five times, and fails with that cause", async () => {
    const scope = await someone();
    const { id } = valueOf(await startImport(scope, {}, [Buffer.from("date,text\n2024-01-01,Deadly")]));
    await hangAt("entries");
    const running = runImports();
    for (let death = 0; death < 5; death++) await killHangingImport();
    await running;
    expect(await getImport(scope, id)).toMatchObject({
      status: "failed",
      error: expect.stringContaining("cut off 5 times"),
    });
  });

  test("at a photo that it resized itself gives photos a process of their own from then on", async () => {
    const scope = await someone();
    const file = await zipOf({ "2024-01-01.md": "![](a.jpg)", "a.jpg": await picture().jpeg().toBuffer() });
    const { id } = valueOf(await startImport(scope, {}, [file]));
    await hangAt("photos", "(select attempts from imports) <= 2");
    const earlier = workersOf(process.pid, "storage").flatMap((worker) => workersOf(worker, "photos"));
    const running = runImports();
    const [first, second] = [await killHangingImport(), await killHangingImport()];
    await running;
    expect(earlier).toEqual(expect.arrayContaining(first));
    expect(second).toHaveLength(1);
    expect(await getImport(scope, id)).toMatchObject({ status: "done", imported: 1, photos: 1 });
  });
});
