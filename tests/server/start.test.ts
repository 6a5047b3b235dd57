import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { beforeEach, expect, test } from "vitest";
import { engines } from "@/package.json";
import { freePort } from "@/server/free-port";
import { throwawayInstallation } from "../support/command";
import { createDatabase } from "../support/database";
import { runSql } from "../support/sql";

let site;
beforeEach(() => {
  site = throwawayInstallation();
  return site.remove;
});

const health = async (app) => (await fetch(`${app.url}/health`)).status;
const addUser = () => site.sql("insert into users (email, hashed_password) values ('é@example.com', '')");
const findUser = () => site.sql("select upper(email) as email from users");
const pidFile = () => path.join(site.dataDir, "postgres/postmaster.pid");

async function expectOneLine(settings, pattern) {
  const { status, output } = await site.run({ PORT: String(await freePort()), ...settings }).ended;
  expect(output.trim().split("\n")).toEqual([expect.stringMatching(pattern)]);
  expect(status).toBe(1);
  return output;
}

test("it says where things are, stops cleanly, and finds its data and secrets again", async () => {
  const first = await site.start();
  expect(first.output()).toContain(first.url);
  expect(first.output()).toContain(site.dataDir);
  expect((await fetch(first.mailbox)).status).toBe(200);
  expect(statSync(site.dataDir).mode & 0o777).toBe(0o700);
  await addUser();

  expect((await first.stop("SIGINT")).status).toBe(0);
  expect(existsSync(pidFile())).toBe(false);
  const second = await site.start({ PORT: first.port });
  expect(second.mailbox).toBe(first.mailbox);
  expect(await findUser()).toEqual([{ email: "É@EXAMPLE.COM" }]);
});

test("after kill -9 of the app, the next start recovers", async () => {
  const first = await site.start();
  await addUser();
  await first.stop("SIGKILL");
  expect(await health(await site.start({ PORT: first.port }))).toBe(200);
  expect(await findUser()).toHaveLength(1);
});

test("a pid file that names some other program is set aside, and that program is left alone", async () => {
  const first = await site.start();
  const recorded = site.read("postgres/postmaster.pid");
  await first.stop();
  writeFileSync(pidFile(), recorded.replace(/^\d+/, String(process.pid)));
  expect(await health(await site.start())).toBe(200);
});

test("if Postgres dies, it is started again", async () => {
  const app = await site.start();
  const { pid } = site.postmaster();
  process.kill(pid, "SIGQUIT");
  await expect.poll(() => site.postmaster().pid, { timeout: 30_000 }).not.toBe(pid);
  await expect.poll(() => health(app), { timeout: 30_000 }).toBe(200);
});

test("a taken port or a data folder in use gets one line, and the running app is unharmed", async () => {
  const app = await site.start();
  await expectOneLine({ PORT: app.port }, /^Port \d+ is already in use/);
  await expectOneLine({}, /^The data folder .* is already in use/);
  expect(await health(app)).toBe(200);
});

test("an unreachable or unsuitable database gets one line, without its password", async () => {
  const closed = `postgres://diary:hunter2@127.0.0.1:${await freePort()}/diary`;
  expect(await expectOneLine({ DATABASE_URL: closed }, /^Cannot reach the database/)).not.toContain(
    "hunter2",
  );

  const latin = await createDatabase("template template0 encoding 'LATIN1' locale_provider libc locale 'C'");
  await expectOneLine({ DATABASE_URL: latin.url }, /is in LATIN1/);
  const notOwned = latin.url.replace(/\w+$/, (await createDatabase()).name);
  await expectOneLine({ DATABASE_URL: notOwned }, /must own its database/);
});

test("settings come from .env, and the environment wins", async () => {
  writeFileSync(path.join(site.home, ".env"), "REGISTRATION=maybe\nTRUST_PROXY=maybe\n");
  await expectOneLine({ TRUST_PROXY: "1" }, /^REGISTRATION must be open or closed/);
});

test("two processes start together on one external database, under a role that is no superuser", async () => {
  const { url } = await createDatabase();
  const apps = await Promise.all([site.start({ DATABASE_URL: url }), site.start({ DATABASE_URL: url })]);
  expect(await Promise.all(apps.map(health))).toEqual([200, 200]);
  expect(await runSql(url, "select from entries")).toEqual([]);
  expect(readdirSync(site.dataDir)).toEqual(["secrets"]);
});

test("--help and --version answer, and an unknown command is refused", async () => {
  expect(await site.run({}, ["--help"]).ended).toEqual({
    status: 0,
    output: expect.stringContaining("Usage"),
  });
  expect((await site.run({}, ["--version"]).ended).output).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await site.run({}, ["dance"]).ended).toEqual({
    status: 1,
    output: expect.stringContaining('"dance"'),
  });
});

test("a PostgreSQL that fails to start is quoted from this run, and not an earlier one", async () => {
  await (await site.start()).stop();
  appendFileSync(path.join(site.dataDir, "postgres.log"), "FATAL:  from an earlier run\n");
  appendFileSync(
    path.join(site.dataDir, "postgres/postgresql.conf"),
    "shared_preload_libraries = 'absent'\n",
  );
  await expectOneLine({}, /^PostgreSQL could not start: .*"absent"/);
});

test("too old a Node is told so, by the version that package.json and the README name", async () => {
  const oldest = engines.node.slice(2);
  const pretend = `--import=data:text/javascript,${encodeURIComponent('Object.defineProperty(process.versions, "node", { value: "20.9.0" })')}`;
  await expectOneLine(
    { NODE_OPTIONS: pretend },
    `Commonplace needs Node.js ${oldest} or later, and this is 20.9.0.`,
  );
  expect(readFileSync("README.md", "utf8")).toContain(`Node.js ${oldest} or later`);
});
