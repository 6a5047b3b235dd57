import { createEntry } from "@/browser/replica/writes";
import { expect, onTestFinished, test, vi } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { write } from "../support/entries";
import { deviceOf } from "../support/replicas";
import { describeDiary } from "./contract";
import { describeRereading } from "./rereading-contract";

const open = async (scope) => (await deviceOf(scope)).pull();

useDatabase();
describeDiary("IndexedDB", open);
describeRereading("IndexedDB", open);

test("a new entry that names only its zone gets that zone's clock, on the device as on the server", async () => {
  const scope = await someone();
  const device = await deviceOf(scope);
  await device.pull();
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2024-03-09T20:00Z") });
  onTestFinished(() => vi.useRealTimers());
  const fields = { content: "Landed.", timeZone: "Asia/Kathmandu" };
  const expected = { date: "2024-03-10", time: "01:45" };
  expect(valueOf(await createEntry(device.store, fields)).entry).toMatchObject(expected);
  expect(await write(scope, fields)).toMatchObject(expected);
});
