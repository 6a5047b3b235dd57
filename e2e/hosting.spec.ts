import { freePort } from "@/server/free-port";
import { startSmtp } from "@/tests/support/smtp";
import { expect, test } from "./support/fixtures";
import { listActions, postAction } from "./support/routes";
import { newEmail, PASSWORD, register, submit } from "./support/steps";

test("mail reaches an SMTP server that was down at registration, across a crash", async ({
  site,
  anotherBrowser,
}) => {
  const port = await freePort();
  const settings = { SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: "diary@example.com" };
  const first = await site.start(settings);
  const page = await anotherBrowser({ baseURL: first.url });
  const { email } = await register(page);
  await expect.poll(first.output).toContain("Mail not sent");
  await first.stop("SIGKILL");

  const smtp = await startSmtp(port);
  try {
    await site.start({ ...settings, PORT: first.port });
    await expect
      .poll(() => smtp.received, { timeout: 70_000 })
      .toMatchObject([{ to: email, from: "diary@example.com" }]);
  } finally {
    await smtp.stop();
  }
  await page.goto(smtp.received[0].text.match(/http\S+/)[0]);
  await submit(page, {}, "Confirm my account");
  await expect(page.getByText("Your account is confirmed.")).toBeVisible();

  for (const path of ["/dev/mailbox", "/dev/mailbox/json"]) {
    expect((await page.request.get(`${path}?key=${site.read("secrets/mailbox-key").trim()}`)).status()).toBe(
      404,
    );
  }
  expect(await site.sql("select from local_mail")).toEqual([]);
});

test("the mailbox needs its key, and says where that is @quick", async ({ page }) => {
  expect((await page.goto("/dev/mailbox?key=guess")).status()).toBe(403);
  await expect(page.getByText("printed in the terminal")).toBeVisible();
});

test("behind https, cookies, HSTS and mail links follow APP_URL, and registration can close", async ({
  site,
  anotherBrowser,
}) => {
  const APP_URL = "https://diary.example:8443";
  const app = await site.start({ APP_URL, REGISTRATION: "closed", MAILBOX_KEY: "key" });
  const page = await anotherBrowser({ baseURL: app.url });
  const registerFrom = (origin) =>
    postAction(
      page,
      "/users/register",
      listActions().registerAction,
      { email: newEmail(), password: PASSWORD },
      origin,
    );

  expect(await (await registerFrom(app.url)).text()).toContain("set APP_URL");
  const headers = (await registerFrom(APP_URL)).headers();
  expect(headers["strict-transport-security"]).toContain("max-age=");
  expect(headers["set-cookie"]).toMatch(
    /^__Host-commonplace_log_in=[^;]+; Path=\/; Secure; HttpOnly; SameSite=lax$/m,
  );
  await expect
    .poll(async () => (await page.request.get("/dev/mailbox/json?key=key")).text())
    .toContain(`${APP_URL}/users/confirm/`);

  await page.context().clearCookies();
  await page.goto("/users/register");
  await expect(page.getByRole("heading", { name: "Registration is closed" })).toBeVisible();
});

test("pages, scripts and long replies of the API are gzipped for whoever takes that, and read the same either way", async ({
  app,
}) => {
  const ask = (path, headers, method = "GET") => fetch(app.url + path, { headers, method });
  const [script] = (await (await ask("/", {})).text()).match(
    /\/_next\/static\/chunks\/main-app[^"]+|\/_next\/static\/chunks\/webpack[^"]+/,
  );
  for (const path of ["/", "/api/v1/openapi.json", script]) {
    const [packed, plain] = [
      await ask(path, { "Accept-Encoding": "gzip" }),
      await ask(path, { "Accept-Encoding": "gzip;q=0, identity" }),
    ];
    const [text, same] = [await packed.text(), await plain.text()];
    expect(
      [packed.headers.get("content-encoding"), plain.headers.get("content-encoding"), text.length],
      path,
    ).toEqual([text.length < 4096 ? null : "gzip", null, same.length]);
    expect(await (await ask(path, {}, "HEAD")).text()).toBe("");
  }
  const etag = (await ask(script, {})).headers.get("etag");
  expect((await ask(script, { "If-None-Match": etag, "Cache-Control": "max-age=0" })).status).toBe(304);
  expect([
    (await ask("/api/v1/me", {}, "PUT")).status,
    (await ask("/api/v1/me", {}, "OPTIONS")).status,
  ]).toEqual([405, 204]);
});
