import { Key } from "@/core/sealing/box";
import { quickKeyring } from "@/tests/support/boxes";
import { picture } from "@/tests/support/pictures";
import { ACTIONS, ROUTES } from "./support/access-rules";
import { test as base, expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { createRecords, fillIn, listOf, readRecords, recordFor } from "./support/records";
import { listActions, listRoutes, postAction } from "./support/routes";
import { read } from "./support/steps";

/** Its reply never ends, so `live.spec.ts` tries it as a visitor and as another user. */
const STREAM = "GET /api/v1/events";
const SECRET = "Under the third floorboard";

/** `page` is the owner. Whatever the others try, the owner's records must end as they began. */
const test = base.extend({
  world: async ({ app, page, user: _, anotherBrowser }, use) => {
    const ids = await createRecords(app, page, SECRET);
    const before = await readRecords(page, ids);
    const [visitor, other] = [await anotherBrowser(), await anotherBrowser()];
    await visitor.goto("/");
    await logInNewUser(app, other);
    const { id: ownerId } = await read(page, "/me");
    const forged = {
      title: "Forged",
      name: "Forged",
      into: "Forged",
      version: 1,
      userId: ownerId,
      user_id: ownerId,
    };
    await use({ ids, visitor, other, forged });
    expect(await readRecords(page, ids)).toEqual(before);
  },
});

/** A reply in short: its status, or where it leads and why. */
async function outcomeOf(response) {
  expect(await response.text()).not.toContain(SECRET);
  const { location } = response.headers();
  if (!location) return response.status();
  const { pathname, searchParams } = new URL(location, response.url());
  const notice = searchParams.get("notice") ?? response.headers()["set-cookie"]?.match(/_notice=(\w+)/)?.[1];
  return [pathname, notice].filter(Boolean).join(" ");
}

function expectedOf(rule, pattern) {
  const isApi = pattern.startsWith("/api/");
  const allowed = expect.stringMatching(/^(20\d|\/ logged_out)$/);
  const logIn = isApi ? "401" : "/users/log_in log_in_required";
  return {
    anyone: [allowed, allowed],
    nobody: ["404", "404"],
    confirmed: [logIn, "403"],
    "token holder": ["404", "404"],
    "leads on": ["/users/unsubscribe/nonsense", "/users/unsubscribe/nonsense"],
    "back from the issuer": ["/users/log_in sign_on_failed", "/users/log_in sign_on_failed"],
    "key holder": ["403", "403"],
    "signed out": ["200", "/entries"],
    "signed in": [logIn, allowed],
    "signed in, leads on": [logIn, expect.stringMatching(/^\/entries/)],
    "own keyring": [logIn, "404"],
    "own sealed journal": [logIn, "422"],
    "own device": [logIn, "409"],
    owner: [logIn, isApi ? "404" : `/${listOf(pattern)} not_owner`],
  }[rule];
}

base("every route and form action has a rule @quick", () => {
  expect(listRoutes().sort()).toEqual(Object.keys(ROUTES).sort());
  expect(Object.keys(listActions()).sort()).toEqual(Object.keys(ACTIONS).sort());
});

test("every route treats a visitor and another user by its rule @quick", async ({ page, world, app }) => {
  const keyring = await quickKeyring(await Key.generate());
  const box = { ...keyring, box: keyring.key, versions: [], journalId: world.ids.sealedJournal, version: 2 };
  const logOutLast = ([a], [b]) => Number(a.includes("log_out")) - Number(b.includes("log_out"));
  for (const [route, rule] of Object.entries(ROUTES).sort(logOutLast)) {
    const [method, pattern] = route.split(" ");
    if (route === STREAM) continue;
    const files = {
      photos: await picture().png().toBuffer(),
      imports: Buffer.from("[2020-01-01 10:00] Mine"),
      bulk: { action: "trash", ids: [world.ids.entries] },
      keyring,
      export: `ids=${world.ids.entries}`,
    };
    const sealed = pattern.includes("/sealed/files")
      ? Buffer.from(box.box, "base64")
      : pattern.includes("/seal")
        ? box
        : undefined;
    const data = method === "GET" ? undefined : (sealed ?? files[pattern.split("/").at(-1)] ?? world.forged);
    const call = (who) =>
      who.request.fetch(fillIn(pattern, world.ids), {
        method,
        data,
        headers: { Origin: app.url },
        maxRedirects: 0,
      });

    const outcomes = [await outcomeOf(await call(world.visitor)), await outcomeOf(await call(world.other))];
    expect(outcomes.map(String), route).toEqual(expectedOf(rule, pattern));
    if (rule !== "owner" || method !== "GET") continue;
    const own = await call(page);
    if (/photos|picture|sealed|\/file$/.test(route)) expect(own.status(), route).toBe(200);
    else expect(await own.text(), route).toContain(SECRET);
  }
});

test("every form action treats a visitor and another user by its rule @quick", async ({ world, app }) => {
  const actions = listActions();
  const ownIds = await createRecords(app, world.other, "Their own");
  for (const [name, [rule, pattern]] of Object.entries(ACTIONS)) {
    const fields = {
      ...world.forged,
      id: recordFor(pattern, world.ids),
      ids: world.ids.entries,
      change: "trash",
    };
    // Posted from a page that they may open, so that only the action's own guard stands in the way.
    const call = async (who) =>
      outcomeOf(await postAction(who, fillIn(pattern, ownIds), actions[name], fields));
    const [visitor, other] = [await call(world.visitor), await call(world.other)];
    if (rule !== "anyone") expect(visitor, name).toBe("/users/log_in log_in_required");
    if (rule === "owner") expect(other, name).toBe(`/${listOf(pattern) ?? "entries"} not_owner`);
  }
});

test("every write is refused from another origin, or from none @quick", async ({ page, world }) => {
  const actions = listActions();
  for (const origin of ["https://other.example", "http://localhost:1", "null", ""]) {
    for (const [route, rule] of Object.entries(ROUTES)) {
      const [method, pattern] = route.split(" ");
      if (method === "GET" || rule === "nobody" || rule === "token holder") continue;
      const headers = origin ? { Origin: origin } : {};
      const response = await page.request.fetch(fillIn(pattern, world.ids), {
        method,
        headers,
        data: world.forged,
      });
      expect(response.status(), route).toBe(403);
    }
    for (const [name, [, pattern]] of Object.entries(ACTIONS)) {
      const fields = { ...world.forged, id: recordFor(pattern, world.ids) };
      expect(
        (await postAction(page, fillIn(pattern, world.ids), actions[name], fields, origin)).status(),
        name,
      ).toBe(403);
    }
  }
});

test("no reply is stored or framed, and each page has a nonce of its own @quick", async ({ page, world }) => {
  const nonces = [];
  for (const route of Object.keys(ROUTES).filter((key) => key.startsWith("GET") && key !== STREAM)) {
    const response = await page.request.get(fillIn(route.slice(4), world.ids));
    const headers = response.headers();
    expect(headers, route).toMatchObject({
      "cache-control": expect.stringContaining("no-store"),
      "content-security-policy": expect.not.stringContaining("unsafe"),
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
      "referrer-policy": "same-origin",
    });
    expect(await response.text(), route).not.toContain("$2b$");
    if (headers["content-type"].includes("html"))
      nonces.push(headers["content-security-policy"].match(/script-src 'nonce-(\S+)'/)[1]);
  }
  for (const path of ["/icon.svg", "/_next/static/missing.js"])
    expect((await page.request.get(path)).headers()["content-security-policy"], path).toContain(
      "frame-ancestors 'none'",
    );
  expect(new Set(nonces).size).toBe(nonces.length);
});

test("in a browser, someone else's entry leads to the list and says why @quick", async ({
  world: { other, ids },
}) => {
  await other.goto(`/entries/${ids.entries}`);
  await expect(other).toHaveURL("/entries");
  await expect(other.getByText("You do not own this resource.")).toBeVisible();
});
