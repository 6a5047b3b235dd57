import { bytesOf, collect } from "@/core/formats/files/bytes";
import { addAttachment } from "@/domain/files/attachments";
import { configure } from "@/runtime/settings";
import { decrypted } from "@/server/backup/age";
import { withVerifiedBackup } from "@/server/backup/read";
import { restoreInto } from "@/server/backup/restore";
import { backUpIfDue } from "@/server/backup/schedule";
import { withPool } from "@/server/database";
import { Encrypter, generateIdentity, identityToRecipient } from "age-encryption";
import fc from "fast-check";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { startBucket } from "../support/bucket";
import { createDatabase, SETTINGS, sql, useDatabase } from "../support/database";
import { runSql } from "../support/sql";

useDatabase();

const identity = await generateIdentity();
const [recipient, opener] = [
  await identityToRecipient(identity),
  { identities: `# a comment\r\n${identity}\r\n` },
];
const FILM = randomBytes(2 ** 19 + 9);

function scheduled(more = {}, others = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), "commonplace-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  configure({ ...SETTINGS, backups: { folder, everyHours: 24, keep: 2, ...more }, ...others });
  return { folder, names: () => readdirSync(folder).sort() };
}

const passADay = () => sql("update backup_runs set created_at = created_at - interval '24 hours'");
const latest = async () => (await sql("select file, problem from backup_runs order by id desc"))[0];

test("one is made when it is due, by one process of several, and only then do the oldest go", async () => {
  const { folder, names } = scheduled();
  await backUpIfDue();
  expect(names()).toEqual([]);
  await someone();
  const older = ["scheduled-2020-01-01T00-00-00.zip", "scheduled-2020-01-02T00-00-00.zip.age"];
  for (const name of [...older, "mine.zip", "scheduled-2020-01-03T00-00-00.zip.7.partial"])
    writeFileSync(path.join(folder, name), "");

  await Promise.all([backUpIfDue(), backUpIfDue(), backUpIfDue()]);
  await backUpIfDue();
  const kept = ["mine.zip", older[1], path.basename((await latest()).file)];
  expect([names(), await sql("select from backup_runs")]).toEqual([kept, [{}]]);

  await passADay();
  await sql("create table unreadable (a int); revoke all on unreadable from public");
  onTestFinished(async () => void (await sql("drop table unreadable")));
  await backUpIfDue();
  expect([await latest(), names()]).toEqual([
    { file: null, problem: expect.stringContaining("permission denied") },
    kept,
  ]);
});

test("one that would fill the disk is not begun", async () => {
  const [{ names }, scope] = [scheduled(), await someone()];
  const { id } = valueOf(await addAttachment(scope, {}, { chunks: [FILM], size: 0 }));
  await sql(
    `with loose as (insert into loose_objects select n, now() from generate_series(2, 20000) n returning key)
     insert into file_chunks select $1, $2, key::int, null, key, 2 ^ 30 from loose`,
    [scope.userId, id],
  );
  await backUpIfDue();
  expect([await latest(), names()]).toEqual([
    { file: null, problem: expect.stringMatching(/has only .* free/) },
    [],
  ]);
});

test("an encrypted one holds the bucket's objects, opens only with its key, and restores into either store", async () => {
  const bucket = await startBucket();
  onTestFinished(bucket.stop);
  const [{ names }, scope] = [scheduled({ recipient }, { bucket: bucket.settings }), await someone()];
  await addAttachment(scope, {}, { chunks: [FILM], size: 0 });
  await backUpIfDue();
  const { file, problem } = await latest();
  expect([problem, names(), readFileSync(file).includes(FILM.subarray(0, 32))]).toEqual([
    null,
    [expect.stringMatching(/\.zip\.age$/)],
    false,
  ]);

  const { url } = await createDatabase();
  const options = { overwrite: true, keepCopy: async () => undefined, signal: new AbortController().signal };
  const restore = (how) =>
    withVerifiedBackup(file, (backup) => withPool(url, (pool) => restoreInto(pool, backup, options)), how);
  const restored = () => runSql(url, "select bytes, object_key as key from file_chunks order by number");
  await expect(restore({})).rejects.toThrow("--identity");
  await expect(restore({ opener: { identities: await generateIdentity() } })).rejects.toThrow(
    "not opened by any key",
  );

  const theirs = [...bucket.objects.keys()];
  await restore({ opener });
  const keys = (await restored()).map(({ key }) => key);
  expect(keys.filter((key) => theirs.includes(key))).toEqual([]);
  expect(Buffer.concat(keys.map((key) => bucket.objects.get(key))).equals(FILM)).toBe(true);

  configure(SETTINGS);
  await restore({ opener });
  expect(Buffer.concat((await restored()).map(({ bytes }) => bytes)).equals(FILM)).toBe(true);
  expect((await runSql(url, "select key from loose_objects")).map(({ key }) => key).sort()).toEqual(
    keys.sort(),
  );
});

test.each([
  ["has lost an object", /lacks 1 object .* the file \S+ of \S+@example.com/, 1],
  ["is down", /lacks files .*503/, 2],
])(
  "while the bucket %s, the writing is still backed up, the last whole backup stays, and a restore hides nothing",
  async (_how, problem, lacking) => {
    const bucket = await startBucket();
    onTestFinished(bucket.stop);
    const [{ folder, names }, scope] = [scheduled({ keep: 1 }, { bucket: bucket.settings }), await someone()];
    await addAttachment(scope, {}, { chunks: [FILM], size: 0 });
    const [lost] = bucket.objects.keys();
    const whole = "scheduled-2020-01-01T00-00-00.zip";
    for (const name of [whole, "scheduled-2020-01-02T00-00-00-incomplete.zip"])
      writeFileSync(path.join(folder, name), "");
    if (lacking === 1) bucket.objects.delete(lost);
    else bucket.isDown = true;
    await backUpIfDue();
    const { file, ...run } = await latest();
    expect([run.problem, names()]).toEqual([
      expect.stringMatching(problem),
      [whole, expect.stringContaining("-incomplete.zip")],
    ]);

    configure(SETTINGS);
    const { url } = await createDatabase();
    const options = {
      overwrite: true,
      keepCopy: async () => undefined,
      signal: new AbortController().signal,
    };
    await withVerifiedBackup(file, async (backup) => {
      expect(backup.lacking).toBe(lacking);
      // The second time, it replaces rows that name the same objects.
      for (let time = 0; time < 2; time++) await withPool(url, (pool) => restoreInto(pool, backup, options));
    });
    expect(await runSql(url, "select object_key as key from file_chunks where number = 0")).toEqual([
      { key: lost },
    ]);
    expect(await runSql(url, "select from loose_objects")).toEqual([]);
  },
);

test("any range of an age file reads as it was written, and a changed or shortened one is refused", async () => {
  const sizes = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: -1, max: 1 }));
  await fc.assert(
    fc.asyncProperty(sizes, fc.nat(), fc.nat(), async ([chunks, off], one, other) => {
      const [plain, encrypter] = [randomBytes(chunks * 2 ** 16 + off), new Encrypter()];
      encrypter.addRecipient(recipient);
      const file = Buffer.from(await encrypter.encrypt(plain));
      const [start, end] = [one % plain.length, other % (plain.length + 1)].sort((a, b) => a - b);
      const opened = await decrypted(bytesOf(file), opener);
      expect([
        opened.size,
        (await collect(opened.range(start, end))).equals(plain.subarray(start, end)),
      ]).toEqual([plain.length, true]);

      const changed = Buffer.from(file);
      changed[file.length - 1 - (one % plain.length)] ^= 1;
      for (const bad of [changed, file.subarray(0, -1 - (other % 60_000))])
        await expect(
          decrypted(bytesOf(bad), opener).then(({ range, size }) => collect(range(0, size))),
        ).rejects.toThrow("damaged");
    }),
    { numRuns: 15 },
  );
});
