import { collectGarbage } from "@/runtime/garbage";
import { hideImmediatesFromStacks } from "@/runtime/immediates";
import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as nextTurn } from "node:timers/promises";
import { promisify } from "node:util";
import { afterEach, expect, test } from "vitest";

const original = globalThis.setImmediate;
afterEach(() => void (globalThis.setImmediate = original));

/** Ten requests end side by side as React ends them, and only the first one's error is kept. */
async function laterRequestsKept() {
  const storage = new AsyncLocalStorage();
  const [first, ...later] = await Promise.all(
    Array.from({ length: 10 }, () => {
      const request = {};
      const weak = new WeakRef(request);
      return new Promise((resolve) => storage.run(request, endRequest, resolve, weak));
    }),
  );
  const requests = later.splice(0).map(({ weak }) => weak);
  // A weak reference holds on until the turn in which it was made is over.
  await nextTurn();
  collectGarbage();
  storage.disable();
  expect(first.error).toBeInstanceOf(Error);
  return requests.filter((weak) => weak.deref()).length;
}

function endRequest(resolve, weak) {
  setImmediate(() => resolve({ weak, error: new Error("The page is drawn.") }));
}

test("an error that outlives its request keeps no later request in memory", async () => {
  hideImmediatesFromStacks();
  expect(await laterRequestsKept()).toBe(0);
});

test("setImmediate still passes its arguments, and can be cleared and promised", async () => {
  hideImmediatesFromStacks();
  const calls = [];
  clearImmediate(setImmediate(() => calls.push("cleared")));
  setImmediate((...args) => calls.push(args), 1, 2);
  expect(await promisify(setImmediate)("done")).toBe("done");
  expect(calls).toEqual([[1, 2]]);
});
