// Nothing of a sealed entry reaches the server, or stays in the browser once it is locked.
import { picture } from "@/tests/support/pictures";
import { keepDiary, leftInBrowser, test, widthOf } from "./support/device";
import { editorOf, expectStatus, finish, pick, write } from "./support/editor";
import { expect } from "./support/fixtures";
import { heldByBrowser, heldByServer, leaksIn } from "./support/leaks";
import { logInNewUser } from "./support/logged-in-user";
import { downloaded, lock, lockButton, sealedJournal, titlesOn, visit, writeSealed } from "./support/sealing";
import { create, link, submit } from "./support/steps";

const MARKER = "zyxquokkawombat";

for (const isKept of [true, false])
  test(`nothing leaks ${isKept ? "from a device that keeps the diary" : "from a copy in memory @quick"}`, async ({
    server,
    relay,
    anotherBrowser,
  }) => {
    const page = await anotherBrowser({ baseURL: relay.url });
    await logInNewUser({ ...server, url: relay.url }, page);
    if (isKept) await keepDiary(page);
    const { journalId } = await sealedJournal(page);

    await writeSealed(page, journalId, `An old ${MARKER}old version.`);
    await page.getByLabel("Title", { exact: true }).fill(`${MARKER} title`);
    await finish(page);
    await link(page, "Edit").click();
    await expect(editorOf(page)).toBeFocused();
    await write(page, `{Control+a}The text ${MARKER} #${MARKER}tag `);
    const photo = Buffer.concat([await picture().jpeg().toBuffer(), Buffer.from(MARKER)]);
    await pick(page, [`${MARKER}.jpg`, photo], [`${MARKER}.txt`, Buffer.from(`In a file: ${MARKER}`)]);
    await widthOf(editorOf(page).locator("[data-figure] img")).toBe(128);
    await expect(editorOf(page).locator("[data-figure]")).toHaveCount(2);
    await page.locator("summary").click();
    await page.getByLabel("Place", { exact: true }).fill(`${MARKER} place`);
    await page.getByLabel("Date", { exact: true }).fill("1987-06-05");
    await expectStatus(page, "Saved");
    await finish(page);
    await widthOf(page.locator("article img")).toBe(128);
    expect(String(await downloaded(page, link(page, `${MARKER}.txt`)))).toBe(`In a file: ${MARKER}`);
    await link(page, "History").click();
    await expect(page.getByRole("main")).toContainText(`${MARKER}old`);

    await visit(page, "/import");
    const csv = `date,text,mood\n2020-01-01,Imported ${MARKER},${MARKER}mood\n${MARKER},Undated,`;
    await page
      .getByLabel("File")
      .setInputFiles({ name: `${MARKER}.csv`, mimeType: "text/csv", buffer: Buffer.from(csv) });
    await submit(page, {}, "Import");
    await expect(page.getByRole("article")).toContainText(MARKER);
    await submit(page, {}, "Confirm import");
    await expect(page.getByText(/^Done/)).toBeVisible();
    await expect(page.getByRole("listitem").first()).toContainText(MARKER);

    await link(page, "Search").click();
    await page.getByRole("searchbox").fill(MARKER);
    await expect(titlesOn(page)).toHaveCount(2);
    await link(page, `${MARKER} title`).click();
    const [another] = await Promise.all([
      page.context().waitForEvent("page"),
      link(page, `#${MARKER}tag`).first().click({ button: "middle" }),
    ]);
    await expect(lockButton(another)).toBeAttached();
    await link(page, "Tags").click();
    await page.getByRole("link", { name: `${MARKER}tag` }).click();
    await submit(page, { Name: `${MARKER}renamed` }, "Rename");
    await expect(page.getByRole("heading", { level: 1 })).toContainText(`${MARKER}renamed`);
    for (const address of ["/map", "/calendar?month=1987-06", "/read", "/photos"]) await visit(page, address);
    await widthOf(page.locator("main img")).toBe(128);

    // What cannot be sent has to wait in the browser.
    await page.context().route("**/api/v1/sealed/**", (route) => route.abort());
    await writeSealed(page, journalId, `Unsent ${MARKER}`);
    await pick(page, [`${MARKER}.jpg`, photo]);
    await expect(editorOf(page).locator("[data-figure]")).toHaveCount(1);
    await expectStatus(page, "On this device");
    await page.keyboard.type(`typed ${MARKER}`);
    expect(leaksIn(MARKER, await heldByBrowser(page))).toEqual(["page"]);
    await lock(page);
    await expect(lockButton(another)).toHaveCount(0);

    const held = {
      requests: relay.requests(),
      ...(await heldByServer(server)),
      ...(await heldByBrowser(page)),
    };
    for (const marker of [MARKER, "1987-06"]) {
      expect(leaksIn(marker, held), marker).toEqual([]);
      expect(leaksIn(marker, await heldByBrowser(another))).toEqual([]);
    }
    expect((await leftInBrowser(page)).workers).toBe(Number(isKept));

    // The same search finds a plain entry.
    await create(page, "/entries", { content: MARKER });
    await page.goto(`/search?q=${MARKER}`);
    await expect(titlesOn(page)).toHaveCount(1);
    expect(
      leaksIn(MARKER, {
        requests: relay.requests(),
        ...(await heldByServer(server)),
        ...(await heldByBrowser(page)),
      }),
    ).toEqual(
      expect.arrayContaining(["requests", "tables", "backup", "history", ...(isKept ? ["indexedDB"] : [])]),
    );
  });
