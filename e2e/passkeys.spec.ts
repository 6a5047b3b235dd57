import { expect, test } from "./support/fixtures";
import { listActions, postAction } from "./support/routes";
import { lockButton, sealedJournal, SEALING, visit } from "./support/sealing";
import { hydrated, logInCookie, logOut, PASSWORD, submit } from "./support/steps";

const WAYS_IN = "/users/settings/ways_in";

async function addPasskey(page, Name = "My phone") {
  const session = await page.context().newCDPSession(page);
  await session.send("WebAuthn.enable");
  await session.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
      hasPrf: true,
    },
  });
  await page.goto(WAYS_IN);
  await hydrated(page);
  await submit(page.locator("#passkeys"), { Name, "Current password": PASSWORD }, "Add a passkey");
  await expect(page.getByText("The passkey has been added.")).toBeVisible();
}

/** The virtual authenticator takes the offer in the email field at once, which leaves no time for the button. */
const withoutAutofill = (page) =>
  page.addInitScript(() => (PublicKeyCredential.isConditionalMediationAvailable = async () => false));

test("a passkey is added, logs in from the email field and by its button, is renamed, and is removed", async ({
  page,
  app,
  user: _,
  anotherBrowser,
}) => {
  await addPasskey(page);
  await submit(
    page.locator("#passkeys > div > form"),
    { Name: "Again", "Current password": PASSWORD },
    "Add a passkey",
  );
  await expect(page.getByText("has a passkey for your account already")).toBeVisible();
  await logOut(page);
  const sent = page.waitForRequest((request) => request.postData()?.includes("authenticatorData"));
  await page.goto("/stats");
  await expect(page).toHaveURL("/stats");

  const thief = await anotherBrowser();
  const passkey = (await sent).postData().match(/{"id".*}/)[0];
  const replayed = await postAction(thief, "/users/log_in", listActions().logInAction, { passkey }, app.url);
  expect([replayed.status(), await logInCookie(thief)]).toEqual([200, undefined]);

  await withoutAutofill(page);
  await logOut(page);
  await page.goto("/users/log_in");
  await hydrated(page);
  await submit(page, {}, "Use a passkey");
  await expect(page).toHaveURL("/entries");

  await page.goto(WAYS_IN);
  await hydrated(page);
  const row = page.locator("#passkeys li");
  await row.getByText(/^Last used/).click();
  await submit(row, { "New name": "<b>Old</b> phone" }, "Rename");
  await expect(row).toContainText("<b>Old</b> phone");
  await submit(row, { "Current password": PASSWORD }, "Remove");
  await expect(row).toHaveCount(0);
  await logOut(page);
  await page.goto("/users/log_in");
  await hydrated(page);
  await submit(page, {}, "Use a passkey");
  await expect(page.getByText("That passkey did not log you in")).toBeVisible();
});

test("what a passkey signs on another port of the same host lets nobody in", async ({
  page,
  app,
  user: _,
  site,
}) => {
  await addPasskey(page);
  await logOut(page);
  const other = await site.start();
  async function logInWithSignatureAt(address) {
    await page.goto(address);
    const options = await page.request.post("/users/log_in/passkey", { headers: { Origin: app.url } });
    const passkey = await page.evaluate(
      async (json) => {
        const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(json);
        return JSON.stringify(await navigator.credentials.get({ publicKey }));
      },
      await options.json(),
    );
    await postAction(page, "/users/log_in", listActions().logInAction, { passkey }, app.url);
    return Boolean(await logInCookie(page));
  }
  expect([await logInWithSignatureAt(other.url), await logInWithSignatureAt(app.url)]).toEqual([false, true]);
});

test("one passkey both logs in and unlocks, and what its PRF gives stays in the browser", async ({
  page,
  user: _,
}) => {
  const [outputs, sent] = [[], []];
  await page.exposeFunction("noteOutput", (bytes) => outputs.push(Buffer.from(bytes)));
  await page.addInitScript(() => {
    const get = navigator.credentials.get.bind(navigator.credentials);
    navigator.credentials.get = async (options) => {
      const credential = await get(options);
      for (const output of Object.values(credential.getClientExtensionResults().prf?.results ?? {}))
        await window.noteOutput([...new Uint8Array(output)]);
      return credential;
    };
  });
  page.context().on("request", (request) => sent.push(request.url(), request.postData()));
  await addPasskey(page);
  await sealedJournal(page, [{ title: "Under the floor" }]);
  await visit(page, SEALING);
  await submit(page, {}, "Let My phone unlock too");
  await expect(page.getByText("My phone logs in and unlocks")).toBeVisible();

  await page.context().clearCookies();
  await page.goto("/unlock");
  await page.waitForURL("/unlock");
  await page.getByLabel("Passphrase").waitFor();
  await submit(page, {}, "Use a passkey");
  await expect(lockButton(page)).toBeAttached();
  await expect(page.getByText("Under the floor").first()).toBeVisible();

  expect(outputs).toHaveLength(4);
  for (const spelling of ["hex", "base64", "base64url"])
    for (const output of outputs) expect(sent.join()).not.toContain(output.toString(spelling).slice(0, 40));
});
