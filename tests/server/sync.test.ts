import { expect, onTestFinished, test } from "vitest";
import { throwawayInstallation } from "../support/command";
import { simulate } from "../support/simulation";

test("three devices on a bad network come to agree with the server, and lose no word, sealed or not", async () => {
  const site = throwawayInstallation();
  onTestFinished(() => site.remove());
  const app = { ...site, ...(await site.start()) };
  const runs = [];
  for (let seed = 1; seed <= 10; seed++) runs.push(await simulate(app, seed, seed % 2 === 0));
  // Here a draft waits while its entry is moved elsewhere, into a journal that is then half sealed.
  runs.push(await simulate(app, 162, true));
  expect(Math.min(...runs.map(({ words }) => words))).toBeGreaterThan(1);
  expect(Math.max(...runs.map(({ faults }) => faults))).toBeGreaterThan(5);
  expect(Math.max(...runs.map(({ boxes }) => boxes))).toBeGreaterThan(1);
});
