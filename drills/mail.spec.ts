import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "@/e2e/support/fixtures";
import { freePort } from "@/server/free-port";
import { newUser } from "@/tests/support/client";
import { startSmtp } from "@/tests/support/smtp";
import { makeCertificate } from "./certificate";

test("a server that answers the final dot after 35 s gets one copy, whose link works, and later mail does not wait", async ({
  site,
}) => {
  const [port, delays] = [await freePort(), [35_000]];
  const smtp = await startSmtp(port, undefined, { afterDot: () => pause(delays.shift() ?? 0) });
  const app = await site.start({ SMTP_URL: `smtp://127.0.0.1:${port}` });
  const users = [await newUser(app), await newUser(app)];
  const owed = () => site.sql("select recipient from outbox");
  await expect.poll(owed).toEqual([{ recipient: users[0].email }]);
  await expect.poll(owed, { timeout: 60_000 }).toEqual([]);

  expect(smtp.received.map(({ to }) => to)).toEqual(users.map(({ email }) => email));
  expect(await (await fetch(smtp.received[0].text.match(/http\S+/)[0])).text()).toContain(
    "Confirm my account",
  );
  await smtp.stop();
});

test("smtp:// on port 465 speaks TLS", async ({ site }) => {
  makeCertificate(site.home, "mail");
  const [key, cert] = ["mail.key", "mail.crt"].map((name) => path.join(site.home, name));
  const smtp = await startSmtp(465, undefined, {
    secure: true,
    key: readFileSync(key),
    cert: readFileSync(cert),
  });
  const { email } = await newUser(
    await site.start({ SMTP_URL: "smtp://localhost:465", NODE_EXTRA_CA_CERTS: cert }),
  );
  await expect.poll(() => smtp.received).toMatchObject([{ to: email }]);
  await smtp.stop();
});
