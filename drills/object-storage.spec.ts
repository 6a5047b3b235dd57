import { expect, test } from "@/e2e/support/fixtures";
import { freePort } from "@/server/free-port";
import { newUser } from "@/tests/support/client";
import { picture } from "@/tests/support/pictures";
import { runSql } from "@/tests/support/sql";
import { createHash, randomBytes } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { startPostgres15 } from "./postgres-15";
import { startSeaweed } from "./seaweedfs";

const MOST_UPLOADS = 2000;
const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");
const soon = (ask) => expect.poll(ask, { timeout: 90_000, intervals: [50] });

test("two processes lose no acknowledged file when they, a move and the store are killed", async ({
  site,
}) => {
  const [postgres, store] = [await startPostgres15(), await startSeaweed()];
  const sql = (text) => runSql(postgres.url, text);
  const [plain, ports] = [
    { DATABASE_URL: postgres.url },
    [String(await freePort()), String(await freePort())],
  ];
  const withStore = { ...plain, ...store.env };
  const apps = [];
  const restart = async (at, settings, signal = "SIGKILL") => {
    await apps[at]?.stop(signal);
    apps[at] = await site.start({ ...settings, PORT: ports[at] });
  };
  const pieces = "(select object_key from file_chunks union all select object_key from photo_files) pieces";
  const count = async (where) =>
    Number((await sql(`select count(*) from ${pieces} where object_key is ${where}`))[0].count);
  try {
    for (const at of [0, 1]) await restart(at, plain);
    const user = await newUser(apps[0]);
    const call = (at, path, options = {}) =>
      fetch(apps[at].url + path, {
        ...options,
        headers: { Cookie: user.cookie, Origin: apps[at].url, ...options.headers },
      });
    const acknowledged = new Map();
    const photo = await picture().png().toBuffer();

    async function uploading(work) {
      let going = true;
      const senders = [0, 1].map(async (at) => {
        for (let sent = 0; going && sent < MOST_UPLOADS; sent++, await pause(100)) {
          const isPhoto = sent % 4 === 3;
          const body = isPhoto ? Buffer.concat([photo, randomBytes(8)]) : randomBytes(1_300_000);
          const { url } = await call(at, `/api/v1/${isPhoto ? "photos" : "attachments"}`, {
            method: "POST",
            body,
          })
            .then((reply) => reply.json())
            .catch(() => ({}));
          if (url) acknowledged.set(isPhoto ? `${url}?size=original` : url, body);
        }
      });
      const more = () => {
        const wanted = acknowledged.size + 12;
        return soon(() => acknowledged.size).toBeGreaterThan(wanted);
      };
      await work(more).finally(() => ((going = false), Promise.all(senders)));
    }
    async function expectAllWhole() {
      for (const [at, [url, bytes]] of [...acknowledged].entries())
        expect(digestOf(Buffer.from(await (await call(at % 2, url)).arrayBuffer())), url).toBe(
          digestOf(bytes),
        );
    }
    /** Gives the move once some pieces have gone over, and more are left. */
    async function moveUnderWay(settings, left) {
      const [before, move] = [await count(left), site.run(settings, ["files", "move"])];
      await soon(() => count(left)).toBeLessThan(before - 3);
      return move;
    }

    await uploading(async (more) => {
      for (let round = 0; round < 8; round++) await more();
    });
    for (const at of [0, 1]) await restart(at, withStore);
    await uploading(async (more) => {
      await more();
      await restart(0, withStore);
      await (await moveUnderWay(withStore, "null")).stop("SIGKILL");
      const move = await moveUnderWay(withStore, "null");
      await store.kill();
      expect(await move.ended).toEqual({ status: 1, output: expect.stringContaining("run it again") });
      await more();
      expect(
        (await call(1, "/api/v1/entries", { method: "POST", body: '{"content":"Still writing"}' })).status,
      ).toBe(201);
      await restart(1, withStore);
      await store.start();
      await restart(0, withStore);
      await more();
    });
    await expectAllWhole();
    expect(await site.run(withStore, ["files", "move"]).ended).toMatchObject({ status: 0 });
    expect(await count("null")).toBe(0);
    await expectAllWhole();
    expect(await site.run({ ...withStore, PORT: ports[0] }, ["doctor"]).ended).toEqual({
      status: 0,
      output: expect.stringContaining("which is private"),
    });

    const [url, bytes] = [...acknowledged][0];
    const part = await call(1, url, { headers: { Range: "bytes=524000-524999" } });
    expect([part.status, Buffer.from(await part.arrayBuffer())]).toEqual([
      206,
      bytes.subarray(524_000, 525_000),
    ]);
    expect((await fetch(apps[1].url + url)).status).toBe(401);

    const sweep = async () => {
      await sql("update loose_objects set sweep_after = now(); select request_job('tend_objects')");
      await soon(() => sql("select from loose_objects")).toEqual([]);
    };
    await sweep();
    const named = await sql(`select object_key from ${pieces}`);
    expect((await store.keys()).sort()).toEqual(named.map(({ object_key }) => object_key).sort());

    for (const at of [0, 1]) await restart(at, plain);
    await uploading(async (more) => {
      const move = await moveUnderWay(plain, "not null");
      await store.kill();
      expect((await move.ended).status).toBe(1);
      expect((await call(0, [...acknowledged.keys()].at(-1))).status).not.toBe(404);
      await store.start();
      await (await moveUnderWay(plain, "not null")).stop("SIGKILL");
      await more();
    });
    expect(await site.run(plain, ["files", "move"]).ended).toMatchObject({ status: 0 });
    await sweep();
    expect([await count("not null"), await store.keys()]).toEqual([0, []]);
    await store.kill();
    await expectAllWhole();
    console.log(`${acknowledged.size} files were acknowledged, and all are whole.`);
  } finally {
    await Promise.all(apps.map((app) => app.stop()));
    await store.remove();
    postgres.stop();
  }
});
