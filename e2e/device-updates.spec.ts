// What a device does when a new release, or something else, answers at the server's address.
import { picture } from "@/tests/support/pictures";
import { addTo, contentsOn, expectAllSent, keepDiary, leftInBrowser, test, widthOf } from "./support/device";
import { editorOf, expectStatus, finish, openEditor } from "./support/editor";
import { expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { captivePortal, reloadToUpdate, upgradableInstallation } from "./support/other-servers";
import { create, link } from "./support/steps";

test("a new release waits to be asked for, and strands no writing", async ({ site, anotherBrowser }) => {
  const release = upgradableInstallation(site.home);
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
    release.upgrade();
    await release.start({ PORT: app.port });

    await page.keyboard.type(", and more");
    await reloadToUpdate(page);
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

  const portal = await captivePortal(server.port);
  for (const status of [200, 403, 404, 410, 302]) {
    Object.assign(portal, { status, pulls: 0 });
    await page.goto(`/entries/${id}`);
    await expect(link(page, "1 unsent")).toBeVisible();
    expect(portal.pulls).toBeGreaterThan(0);
    await expect(page.getByRole("article")).toContainText("Unsent");
  }
  await link(page, "Reconnect").click();
  await expect(page.getByRole("heading")).toHaveText("Hotel Wi-Fi");
  portal.close();

  await server.start();
  await expectAllSent(page);
  await page.goto(`/entries/${id}`);
  await widthOf(page.locator("article img")).toBe(128);
  await expect(page.getByText("not on this device")).toBeHidden();
  expect(await contentsOn(server)).toEqual([expect.stringContaining("Unsent")]);
});
