import { newUser } from "@/tests/support/client";
import { randomBytes } from "node:crypto";
import sharp from "sharp";
import { watchLongTasks } from "./browser";
import { percentile, report, reportRatio, timed } from "./measure";
import {
  heapsOf,
  importDiary,
  inNewBrowser,
  keepDiary,
  mediansInTurns,
  movesOn,
  reportWithin,
  searchesOn,
} from "./on-device";

const ENTRIES = 10_000;
const PHOTOS = [15, 90];
const PASSPHRASE = "copper violin meadow lantern";

/** Two diaries alike, each on a device of its own, and one of them sealed. */
export async function benchSealing(app) {
  const [user, plainUser] = [await newUser(app), await newUser(app)];
  for (const one of [user, plainUser]) await importDiary(app, one, ENTRIES);
  const [{ id: journalId }] = (await user.api("/journals")).journals;
  // Sealing the only journal adds a plain one, and with two, each entry names its own.
  await plainUser.api("/journals", "POST", { name: "Not sealed" });

  await inNewBrowser(app, user, async (page) => {
    await keepDiary(page);
    await setUp(page);
    await watchLongTasks(page);
    const sealing = await timed(() => seal(page, journalId));
    console.log(
      `        sealing ${ENTRIES.toLocaleString("en")} entries took ${(sealing / 1000).toFixed(0)} s`,
    );
    reportWithin(
      "The page's longest task meanwhile, or 0 if under 50",
      Math.max(0, ...(await page.evaluate(() => window.longTasks))),
      100,
    );
    await app.sql("vacuum analyze");

    // A wrong passphrase with no network costs the passphrase's work and nothing else.
    await page.context().setOffline(true);
    const [own, whole] = [[], []];
    for (let turn = 0; turn < 5; turn++) {
      own.push(await unlock(page, "a wrong passphrase", "[aria-invalid]"));
      whole.push(await unlock(page, PASSPHRASE, "main h3"));
    }
    const [ownMs, wholeMs] = [percentile(own, 0.5), percentile(whole, 0.5)];
    reportWithin(
      `Unlock to the timeline, beyond the passphrase's ${ownMs.toFixed(0)} ms`,
      wholeMs - ownMs,
      500,
    );
    await page.context().setOffline(false);

    await inNewBrowser(app, plainUser, async (plainPage) => {
      await keepDiary(plainPage);
      await plainPage.goto("/entries");
      await unlock(page, PASSPHRASE, "main h3");
      await page.waitForTimeout(3000);
      await compareUse([page, plainPage]);
    });
  });

  await inNewBrowser(app, user, async (page) => {
    reportWithin(
      "The first unlock on a new device, to the newest entries",
      await unlock(page, PASSPHRASE, "main h3"),
      3000,
    );
    const progress = page.getByText(/Opening your diary: \d/);
    const rest = await timed(() =>
      progress.waitFor().then(() => progress.waitFor({ state: "detached", timeout: 600_000 })),
    );
    console.log(`        the rest took ${(rest / 1000).toFixed(0)} s, with progress`);
  });

  const [few, many] = [await peakHeapWith(app, PHOTOS[0]), await peakHeapWith(app, PHOTOS[1])];
  report(
    `The heaps' peak while sealing ${PHOTOS[1]} photos, against ${PHOTOS[0]}`,
    `${many.toFixed(0)} MB / ${few.toFixed(0)} MB (target: no growth)`,
    many <= few + 10,
  );
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function setUp(page) {
  await page.goto("/users/settings/sealing");
  for (const label of ["Passphrase", "Confirm passphrase"])
    await page.getByLabel(label, { exact: true }).fill(PASSPHRASE);
  await press(page, "Set up sealing");
  await page.getByLabel("Recovery key").fill(await page.getByText(/^AGE-SECRET/).innerText());
  await press(page, "Finish");
  await page.getByRole("link", { name: "Choose a journal" }).click();
}

async function seal(page, journalId) {
  await page.locator(`a[href="/journals/${journalId}"]`).click();
  await press(page, "Seal this journal");
  await press(page, "Seal");
  await page.getByText("This journal is sealed").waitFor({ timeout: 1_800_000 });
}

/** From the press to the frame after `sign` is drawn. */
async function unlock(page, passphrase, sign) {
  await page.goto("/unlock");
  await page.getByLabel("Passphrase", { exact: true }).pressSequentially(passphrase, { delay: 30 });
  return page.evaluate(async (sign) => {
    const begun = performance.now();
    document.querySelector("[name=secret]").form.requestSubmit();
    return (await window.whenShown(sign)) - begun;
  }, sign);
}

async function compareUse(pages) {
  const compare = (name, [sealed, plain], key) =>
    reportRatio(`${name}, sealed against plain`, sealed[key], plain[key], 1.25);
  const moves = await movesOn(pages, 60);
  for (const name of Object.keys(moves[0])) compare(`A move to ${name}`, moves, name);
  compare("The slowest kind of search", await searchesOn(pages, 21), "laterSearch");
  compare("A save, until the server has it", await savesOn(pages), "save");
}

async function savesOn(pages) {
  for (const page of pages) {
    await page.locator('header nav a[href="/entries"]').click();
    await page.locator("main h3 a").first().click();
    await page.getByRole("link", { name: "Edit", exact: true }).click();
    await page.locator("[contenteditable=true]:focus").waitFor();
  }
  async function save(page) {
    await page.waitForTimeout(300);
    await page.keyboard.type("x");
    return page.evaluate(async () => {
      await window.whenShown("[data-status=saving]");
      const begun = performance.now();
      // It saves at once, without its pause.
      dispatchEvent(new Event("online"));
      return (await window.whenShown("[data-status=saved]")) - begun;
    });
  }
  return mediansInTurns(pages, { save }, 40, 5);
}

/** With buffers, which is where a photo's bytes are. Each is of about 3 MB. */
async function peakHeapWith(app, count) {
  const user = await newUser(app);
  const photo = await sharp(randomBytes(3 * 2 ** 20), { raw: { width: 1024, height: 1024, channels: 3 } })
    .png()
    .toBuffer();
  for (let made = 0; made < count; made++) {
    const { id } = await user.api("/entries", "POST", { title: `Photo ${made}` });
    await fetch(`${app.url}/api/v1/entries/${id}/photos`, {
      method: "POST",
      headers: { Origin: app.url, Cookie: user.cookie },
      body: photo,
    });
  }
  return inNewBrowser(app, user, async (page) => {
    await setUp(page);
    const run = { isDone: false, peak: 0 };
    const { journals } = await user.api("/journals");
    const watch = async () => {
      while (!run.isDone) run.peak = Math.max(run.peak, await heapsOf(page, true));
    };
    await Promise.all([seal(page, journals[0].id).finally(() => (run.isDone = true)), watch()]);
    return run.peak;
  });
}
