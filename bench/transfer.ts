import { writeZip } from "@/domain/files/write-zip";
import { newUser } from "@/tests/support/client";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createReadStream, createWriteStream, statSync } from "node:fs";
import { request } from "node:http";
import path from "node:path";
import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import sharp from "sharp";
import { create as createTar } from "tar";
import { CONTAINERS, dayOneJson } from "./containers";
import { percentile, report, reportRatio, timed } from "./measure";
import { memoryRise } from "./memory";

const BATCH = 500;
const TURNS = 3;
const GIGABYTE = 2 ** 30;

export async function benchTransfer(app) {
  for (const [name, fileOf] of Object.entries(CONTAINERS)) {
    const importing = async (size) => {
      const file = Buffer.from(await fileOf(size));
      return async () => {
        await app.sql("truncate entries cascade");
        const user = await newUser(app);
        return timed(() => importAll(app, user, Readable.from([file]), size));
      };
    };
    const [warmUp, few, many] = [await importing(200), await importing(1000), await importing(10_000)];
    await warmUp();
    const turns = [];
    while (turns.length < TURNS) turns.push([await few(), await many(), await timePlainInserts(app)]);
    const [ofFew, ofMany, plain] = [0, 1, 2].map((at) =>
      percentile(
        turns.map((times) => times[at]),
        0.5,
      ),
    );
    reportRatio(`${name}: 10,000 entries, against 1,000`, ofMany, ofFew, 12);
    reportRatio("… against plain inserts of the same rows", ofMany, plain, 3);
  }
}

export const benchArchives = (app) => benchLargeArchive(app);
export const benchTarball = (app) => benchLargeArchive(app, true);

export async function importAll(app, user, body, expected, counted = "imported") {
  const sending = request(`${app.url}/api/v1/imports`, {
    method: "POST",
    headers: { Cookie: user.cookie, Origin: app.url },
  });
  const [[response]] = await Promise.all([once(sending, "response"), pipeline(body, sending)]);
  let job = await json(response);
  for (; /queued|running/.test(job.status); job = await user.api(`/imports/${job.id}`)) await sleep(100);
  if (job[counted] !== expected || job.warningCount > 0)
    throw new Error(`The import went wrong: ${JSON.stringify(job)}`);
}

/** The rows that the import wrote, into the same tables, emptied again. The statements are made beforehand. */
async function timePlainInserts(app) {
  const statements = [];
  for (const table of ["entries", "entry_words", "entry_tags"]) {
    const rows = (await app.sql(`select to_json(t) as row from ${table} t`)).map(({ row }) => row);
    const columns = (
      await app.sql(
        `select column_name from information_schema.columns where table_name = '${table}' and is_generated = 'NEVER'`,
      )
    ).map((column) => column.column_name);
    for (let from = 0; from < rows.length; from += BATCH) {
      const batch = rows.slice(from, from + BATCH);
      const places = batch.map(
        (_, row) => `(${columns.map((_, column) => `$${row * columns.length + column + 1}`)})`,
      );
      statements.push([
        `insert into ${table} (${columns}) values ${places}`,
        batch.flatMap((row) => columns.map((name) => row[name])),
      ]);
    }
  }
  await app.sql("truncate entries cascade");
  const client = new pg.Client(app.databaseUrl());
  await client.connect();
  try {
    const started = performance.now();
    for (const [text, values] of statements) await client.query(text, values);
    return performance.now() - started;
  } finally {
    await client.end();
  }
}

/** 100 photos of 12 megapixels, a film that makes up the gigabyte, and 5,000 entries. */
async function* largeArchive() {
  const noise = sharp(randomBytes(1000 * 750 * 3), { raw: { width: 1000, height: 750, channels: 3 } });
  const photo = await noise.resize(4000).jpeg({ quality: 75 }).toBuffer();
  const media = (index) =>
    index < 100 ? { photos: [{ md5: `p${index}` }] } : index === 100 ? { videos: [{ md5: "film" }] } : {};
  yield ["Journal.json", dayOneJson(5000, media)];
  // Bytes after its end make each a different photo.
  for (let index = 0; index < 100; index++)
    yield [`photos/p${index}.jpeg`, Buffer.concat([photo, randomBytes(8)])];
  yield [
    "videos/film.mp4",
    (async function* () {
      for (let size = 100 * photo.length; size < GIGABYTE; size += 2 ** 20) yield randomBytes(2 ** 20);
    })(),
  ];
}

/** A tgz has to be unpacked before any of it can be read. */
async function benchLargeArchive(app, isInTgz = false) {
  const [file, exported] = ["in.zip", "out.zip"].map((name) => path.join(app.home, name));
  await pipeline(writeZip(largeArchive()), createWriteStream(file));
  const sent = isInTgz ? path.join(app.home, "in.tgz") : file;
  if (isInTgz) await createTar({ file: sent, cwd: app.home, gzip: { level: 0 } }, ["in.zip"]);
  const [user, reader] = [await newUser(app), await newUser(app)];
  await reader.api("/entries", "POST", { content: "Something to list." });
  for (let round = 0; round < 50; round++) await reader.request("/entries");

  async function measure(name, work) {
    const times = [];
    let busy = true;
    const browsing = (async () => {
      for (; busy; await sleep(200)) {
        const started = performance.now();
        await reader.request("/entries");
        times.push(performance.now() - started);
      }
    })();
    const rise = await memoryRise(app.pid, work).finally(() => (busy = false));
    await browsing;
    report(`${name}: rise in peak memory`, `${rise.toFixed(0)} MB (target 300)`, rise < 300);
    const [median, slow, slowest] = [0.5, 0.95, 1].map((share) => percentile(times, share).toFixed(0));
    report(
      "… another user's timeline meanwhile",
      `median ${median} ms, 95th percentile ${slow} ms, slowest ${slowest} ms`,
      slow < 250,
    );
  }

  const size = (name) => `${(statSync(name).size / GIGABYTE).toFixed(2)} GB`;
  await measure(`Importing ${size(sent)}${isInTgz ? " in a tgz" : ""}`, () =>
    importAll(app, user, createReadStream(sent), 5000),
  );
  if (isInTgz) return;
  await measure("Exporting it", async () => {
    const { body } = await fetch(`${app.url}/api/v1/export`, { headers: { Cookie: user.cookie } });
    await pipeline(body, createWriteStream(exported));
    if (statSync(exported).size < GIGABYTE) throw new Error(`The export has only ${size(exported)}.`);
  });
}
