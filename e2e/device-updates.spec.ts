// What a device does when a new release, or something else, answers at the server's address.
import { packageRoot } from "@/server/package-root";
import { throwawayInstallation } from "@/tests/support/command";
import { picture } from "@/tests/support/pictures";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { addTo, contentsOn, expectAllSent, keepDiary, leftInBrowser, test, widthOf } from "./support/device";
import { editorOf, expectStatus, finish, openEditor } from "./support/editor";
import { expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { create, link } from "./support/steps";

test("a new release waits to be asked for, and strands no writing", async ({ site, anotherBrowser }) => {
  // A checkout whose shell can be changed, as an upgrade would change it.
  const checkout = path.join(site.home, "checkout");
  cpSync(path.join(packageRoot, "dist"), path.join(checkout, "dist"), { recursive: true });
  for (const name of ["node_modules", ".next", "db", "public"])
    symlinkSync(path.join(packageRoot, name), path.join(checkout, name));
  for (const name of ["package.json", "next.config.js"])
    cpSync(path.join(packageRoot, name), path.join(checkout, name));
  const release = throwawayInstallation({ command: path.join(checkout, "dist/cli.js") });
  try {
    const app = { ...release, ...(await release.start()) };
    const page = await anotherBrowser({ baseURL: app.url });
    await logInNewUser(app, page);
    await keepDiary(page);
    await app.stop();
    const [second, idle] = [await page.context().newPage(), await page.context().newPage()];
    await idle.goto("/entries");
    for (const [tab, text] of [
      [page, "First tab"],
      [second, "Second tab"],
    ]) {
      await openEditor(tab);
      await tab.keyboard.type(text);
      await expectStatus(tab, "On this device");
    }
    const script = path.join(checkout, "dist/shell/sw.js.gz");
    writeFileSync(
      script,
      gzipSync(String(gunzipSync(readFileSync(script))).replace(/version:"\w+"/, 'version:"next"')),
    );
    await release.start({ PORT: app.port });

    await page.keyboard.type(", and more");
    await Promise.all([
      page.waitForEvent("load"),
      page.getByRole("button", { name: "Reload to update" }).click({ timeout: 40_000 }),
    ]);
    await expect(editorOf(page)).toHaveText("First tab, and more");
    await expect(page.getByRole("button", { name: "Reload to update" })).toBeHidden();
    expect((await leftInBrowser(page)).caches).toContain("shell-next");
    await link(idle, "New entry").click();
    await expect(editorOf(idle)).toBeFocused();
    await expect.poll(() => contentsOn(release)).toEqual(["First tab, and more", "Second tab"]);
  } finally {
    await release.remove();
  }
});

test("whatever a proxy answers in the server's place, nothing is cached, deleted or wiped", async ({
  server,
  page,
  user: _,
}) => {
  const photo = await create(page, "/photos", await picture().png().toBuffer());
  const { id } = await create(page, "/entries", { title: "Kept", content: `![](${photo.url})` });
  await keepDiary(page);
  await server.stop();
  await addTo(page, id, "Unsent");
  await finish(page);

  let [status, asked] = [0, 0];
  const proxy = createServer(({ url }, reply) => {
    // A stream that is HTML would only fill the console.
    if (url.endsWith("/events")) return reply.writeHead(502).end();
    asked += Number(url.includes("/changes"));
    reply
      .writeHead(url === "/portal" ? 200 : status, { "Content-Type": "text/html", Location: "/portal" })
      .end("<h1>Hotel Wi-Fi</h1>");
  });
  await once(proxy.listen(server.port, "127.0.0.1"), "listening");
  for (status of [200, 403, 404, 410, 302]) {
    asked = 0;
    await page.goto(`/entries/${id}`);
    await expect(link(page, "1 unsent")).toBeVisible();
    expect(asked).toBeGreaterThan(0);
    await expect(page.getByRole("article")).toContainText("Unsent");
  }
  await link(page, "Reconnect").click();
  await expect(page.getByRole("heading")).toHaveText("Hotel Wi-Fi");
  proxy.close().closeAllConnections();

  await server.start();
  await expectAllSent(page);
  await page.goto(`/entries/${id}`);
  await widthOf(page.locator("article img")).toBe(128);
  await expect(page.getByText("not on this device")).toBeHidden();
  expect(await contentsOn(server)).toEqual([expect.stringContaining("Unsent")]);
});
