import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { logIn } from "../support/client";
import { sampleEntries } from "@/server/demo/diary";
import { freePort } from "@/server/free-port";
import { throwawayInstallation } from "../support/command";

test("the demo logs in as it says, touches no real installation, and leaves nothing behind", async () => {
  const site = throwawayInstallation();
  onTestFinished(site.remove);
  writeFileSync(path.join(site.home, ".env"), "PORT=nonsense");
  const demo = site.run({ PORT: String(await freePort()), DATABASE_URL: "postgres://127.0.0.1:1/real" }, [
    "demo",
  ]);
  expect(await Promise.race([demo.ready, demo.ended])).toBe(true);
  const said = (label) => demo.output().match(`${label}\\s+(.+)`)[1];
  const url = said("ready at");

  const headers = { Cookie: await logIn({ url }, said("Email:"), said("Password:")) };
  const read = async (list) => (await fetch(`${url}/api/v1${list}`, { headers })).json();
  expect(await read("/me")).toMatchObject({ confirmed: true });
  expect((await read("/entries?photo=true")).entries.length).toBeGreaterThan(10);
  const [book] = (await read("/books")).books;
  expect((await read(`/entries?book=${book.id}`)).entries[0].excerpt).toMatch(/^Write down the small thing/);

  expect(existsSync(said("Data:"))).toBe(true);
  expect((await demo.stop()).status).toBe(0);
  expect([said("Data:"), site.dataDir].filter(existsSync)).toEqual([]);
});

test.each(["2027-01-01", "2027-07-19", "2028-03-01"])(
  "on %s the samples have that date in three earlier years, and none twice",
  (today) => {
    const entries = sampleEntries(today);
    expect(entries.filter(({ date }) => date.slice(5) === today.slice(5))).toHaveLength(3);
    expect(new Set(entries.map(({ content }) => content)).size).toBe(entries.length);
  },
);
