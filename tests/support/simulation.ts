// Three devices run the real sync code against a real server, over a network that loses, doubles and cuts off.
import { callServer } from "@/browser/api/call-api";
import { Replica } from "@/browser/replica";
import { Connection } from "@/browser/replica/database";
import { Sealing } from "@/browser/sealing";
import { derive } from "@/core/diary/derive";
import { everyItem } from "@/core/input/paging";
import { Key } from "@/core/sealing/box";
import { openEntry } from "@/core/sealing/entry-box";
import { newJournalKey, openJournalKey } from "@/core/sealing/keys";
import { writingOf } from "@/core/writing/writing";
import { API_TOKEN_PREFIX } from "@/domain/accounts/api-tokens";
import { seededRandom } from "@/server/demo/random";
import { IDBFactory } from "fake-indexeddb";
import "fake-indexeddb/auto";
import { deepStrictEqual, ok } from "node:assert";
import { randomBytes, randomUUID } from "node:crypto";
import { quickKeyring } from "./boxes";
import { locks } from "./locks";

const STEPS = 40;

/** With `isSealed`, one journal is sealed from the start and another on the way, and devices lock and unlock. */
export async function simulate(app, seed, isSealed = false) {
  const random = seededRandom(String(seed));
  const pick = (items) => items[random.below(items.length)];
  const [{ id: userId }] = await app.sql(
    "insert into users (email, hashed_password) values ($1, '') returning id",
    [`${randomUUID()}@example.com`],
  );
  const direct = await connect(app, userId);
  const server = (method, path, data?) => callServer(userId, method, path, data, direct);
  const journals = [
    (await server("POST", "/journals", { name: "Other" })).value.id,
    (await server("GET", "/journals")).value.journals[0].id,
  ];
  const account = isSealed && (await Key.generate());
  if (account) {
    const { proof, ...keyring } = await quickKeyring(account);
    await server("PUT", "/keyring", { ...keyring, proof });
    const { id } = (await server("POST", "/journals", { name: "Sealed" })).value;
    ok((await server("PUT", `/journals/${id}/seal`, { key: await newJournalKey(account, id), proof })).value);
    journals.push(id);
  }
  const devices = [];
  for (let count = 0; count < 3; count++)
    devices.push(await newDevice(await connect(app, userId), userId, random));

  const typed = [];
  const word = () => `w${typed.length}x`;
  const liveOn = async ({ replica }) =>
    (await replica.diary.listEntries({ order: "oldest" })).value.items.map(({ id }) => id);
  const edited = (content) => {
    const lines = content.split("\n");
    const at = random.below(lines.length);
    return (
      random.below(2)
        ? lines.with(at, `${lines[at]} ${word()}`)
        : lines.toSpliced(at + 1, 0, `New ${word()}.`)
    ).join("\n");
  };
  const edit = async (ask, id) => {
    const { value: entry } = await ask("GET", `/entries/${id}`);
    if (
      entry &&
      (
        await ask("PATCH", `/entries/${id}`, {
          version: entry.version,
          content: edited(entry.content),
          sitting: randomUUID(),
        })
      ).value
    )
      typed.push(word());
  };
  const create = async ({ replica }) => {
    ok(
      (
        await replica.answer("POST", "/entries", {
          journalId: replica.store.vault && pick(journals),
          content: `First ${word()}. #one\n\nSecond.`,
          date: `2020-01-${10 + (typed.length % 19)}`,
        })
      ).value,
    );
    typed.push(word());
  };
  const bulk = (ids) => ({
    ids: ids.filter(() => random.below(2)),
    action: pick(["tag", "untag", "move", "star", "unstar", "trash", "restore"]),
    tag: pick(["one", "two"]),
    journalId: pick(journals),
  });
  const editOn = async (device) =>
    edit(
      (...request) => device.replica.answer(...request),
      pick([...(await liveOn(device)), randomUUID()].slice(0, 3)),
    );
  const syncOn = async ({ replica, sealing }) => {
    const contact = await replica.sync();
    if (replica.store.vault) await sealing.sealWhatIsLeft();
    return contact;
  };
  const unlock = async ({ sealing }) =>
    account && deepStrictEqual(await sealing.unlock(account.secret), undefined);
  const sealingSteps = [
    ...[unlock, unlock, unlock],
    async (device) =>
      device.replica.store.vault && (await device.sealing.sealJournal(journals[0])) && syncOn(device),
    async (device) => device.replica.changeEntries({ ...bulk(await liveOn(device)), action: "move" }),
  ];
  const steps = [
    ...[create, editOn, editOn, editOn, syncOn, syncOn, syncOn, syncOn],
    (device) => Promise.all([syncOn(device), editOn(device)]),
    async (device) =>
      device.replica.changeEntries(
        bulk([...(await liveOn(device)), ...(await device.replica.idsOf({ kind: "trash" }))]),
      ),
    async (device) => server("POST", "/entries/bulk", bulk(await liveOn(device))),
    async (device) => edit(server, (await liveOn(device))[0] ?? randomUUID()),
    (device) => (device.isOffline = !device.isOffline),
    (device) => device.restart(),
    ...(isSealed ? sealingSteps : []),
  ];

  for (const device of devices) await syncOn(device).then(() => unlock(device));
  await create(devices[0]);
  for (const device of devices) await syncOn(device);
  for (const device of devices) device.hasFaults = true;
  for (let step = 0; step < STEPS; step++) await pick(steps)(pick(devices));

  for (const device of devices) Object.assign(device, { hasFaults: false, isOffline: false });
  for (const device of [...devices, ...devices, ...devices]) {
    const { replica } = device;
    await unlock(device);
    // What was edited here and deleted elsewhere is offered back, and taken.
    await replica.settle(
      replica.state().unsent.map(({ id }) => id),
      "send",
    );
    const contact = await syncOn(device);
    ok(
      contact === "synced",
      `seed ${seed}: ${contact}, after ${device.replies.slice(-8).join(", ")}\n${app.output()}`,
    );
  }

  const stored = await storedEntries(server, account);
  const live = stored.filter(({ deletedAt }) => !deletedAt);
  const essence = (entry) => ({ ...writingOf(entry), id: entry.id, tags: entry.tags.toSorted() });
  for (const { replica } of devices) {
    const own = [];
    for await (const entry of everyItem((cursor) => replica.diary.readEntries({ cursor })))
      own.push(essence(entry));
    deepStrictEqual(replica.state().unsent, [], `seed ${seed}: something is unsent`);
    deepStrictEqual(
      own.sort((a, b) => (a.id < b.id ? -1 : 1)),
      live.map(essence),
      `seed ${seed}: a device differs`,
    );
    deepStrictEqual(
      (await replica.idsOf({ kind: "trash" })).sort(),
      stored.flatMap(({ id, deletedAt }) => (deletedAt ? id : [])),
      `seed ${seed}: the trash differs`,
    );
    replica.close();
  }
  // No step takes a word away, so each is still in an entry, and not merely in its history.
  const everything = stored.map(({ content }) => content).join("\n");
  deepStrictEqual(
    typed.filter((one) => !everything.includes(one)),
    [],
    `seed ${seed}: words were lost`,
  );
  return {
    words: typed.length,
    boxes: stored.filter(({ box }) => box).length,
    faults: devices.reduce((sum, { faults }) => sum + faults, 0),
  };
}

/** By id, with each box opened. No plain one may be left in a sealed journal. */
async function storedEntries(server, account) {
  const { changes } = (await server("GET", "/changes")).value;
  const sealOf = (journalId) => changes.find(({ id }) => id === journalId).record.seal;
  const opened = async (record) => {
    const seal = sealOf(record.journalId);
    deepStrictEqual("box" in record, Boolean(seal));
    if (!seal) return record;
    const entry = { ...record, ...(await openEntry(await openJournalKey(account, seal.key), record)) };
    return { ...entry, tags: derive(entry).tags.map(({ name }) => name) };
  };
  const records = changes.flatMap(({ kind, record }) => (kind === "entry" && record) || []);
  return Promise.all(records.sort((a, b) => (a.id < b.id ? -1 : 1)).map(opened));
}

/** The databases are in memory, and many seeds would fill it. */
export function forgetDevices() {
  globalThis.indexedDB = new IDBFactory();
}

/** A `fetch` with a token of its own. */
async function connect(app, userId) {
  const token = randomBytes(32).toString("base64url");
  await app.sql("insert into users_tokens (user_id, context, token) values ($1, 'api', sha256($2))", [
    userId,
    Buffer.from(token),
  ]);
  return (path, { headers, ...options } = {}) =>
    fetch(app.url + path, {
      ...options,
      headers: { ...headers, Authorization: `Bearer ${API_TOKEN_PREFIX}${token}` },
    });
}

async function newDevice(send, userId, random) {
  const database = randomUUID();
  const cut = () => {
    device.faults++;
    throw new TypeError("The network failed.");
  };
  const device = {
    faults: 0,
    replies: [],
    async restart() {
      device.replica?.close();
      device.replica = new Replica({
        tables: new Connection(database),
        lock: locks(),
        fetch: unreliably,
        onChange: () => undefined,
      });
      device.sealing = new Sealing(device.replica);
      await device.replica.begin({ userId, timeZone: "UTC", dayEndsAt: 0 });
    },
  };
  async function unreliably(...request) {
    const fault = device.hasFaults ? random.below(12) : -1;
    if (device.isOffline || fault === 0) cut();
    if (fault === 1) await (await send(...request)).text();
    const note = (outcome) => device.replies.push(`${request[1].method} ${request[0]} ${outcome}`);
    const reply = await send(...request).catch(
      (error) => (note(error.cause ?? error), Promise.reject(error)),
    );
    note(reply.status);
    if (fault === 2 || fault === 3) await reply.text().then(cut);
    return reply;
  }
  await device.restart();
  return device;
}
