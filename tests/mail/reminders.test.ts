import { updatePreferences } from "@/domain/accounts";
import { queueReminders, unsubscribe } from "@/domain/reminders";
import { configure } from "@/runtime/settings";
import { freePort } from "@/server/free-port";
import { expect, test } from "vitest";
import { deliverMail, someone, valueOf } from "../support/accounts";
import { SETTINGS, sql, useDatabase } from "../support/database";
import { write } from "../support/entries";
import { sealingFor } from "../support/sealing";
import { startSmtp } from "../support/smtp";

useDatabase();

async function subscriber(reminderHour, timeZone = "America/New_York", dayEndsAt = 0) {
  const scope = await someone(timeZone, dayEndsAt);
  valueOf(await updatePreferences(scope, { reminderHour }));
  await sql("update users set confirmed_at = now() where id = $1", [scope.userId]);
  return scope;
}

/** Runs the job twice at once at each hour, and gives the hours at which a mail was queued. */
async function hoursOfMail(start, hours) {
  const queued = [];
  for (let hour = 0; hour < hours; hour++) {
    const now = new Date(Date.parse(start) + hour * 3_600_000);
    await Promise.all([queueReminders(now), queueReminders(now)]);
    const rows = await sql("delete from outbox returning id");
    queued.push(...rows.map(() => now.toISOString().slice(5, 13)));
  }
  return queued;
}

test("a sealed entry counts for the day on which its box was made", async () => {
  const { put } = await sealingFor(await subscriber(20, "UTC"));
  await put();
  await sql("update sealed_entries set created_at = '2024-06-01T10:00Z'");
  expect(await hoursOfMail("2024-06-01T19:00Z", 27)).toEqual(["06-02T20"]);
});

test.each([
  ["the hour is skipped", 2, "2024-03-10T04:00Z", ["03-10T07", "03-11T06"]],
  ["the hour comes twice", 1, "2024-11-03T03:00Z", ["11-03T05", "11-04T06"]],
  ["it is the last hour of the day", 23, "2024-06-01T02:00Z", ["06-01T03", "06-02T03"]],
])("a reminder comes once a day when %s", async (_name, hour, start, expected) => {
  await subscriber(hour);
  expect(await hoursOfMail(start, 30)).toEqual(expected);
});

test("none comes to someone who has written that day, is unconfirmed, or did not ask", async () => {
  await write(await subscriber(21), { content: "Done.", date: "2024-03-10" });
  await write(await subscriber(1, "UTC", 4), { content: "Done.", date: "2024-03-10" });
  valueOf(await updatePreferences(await someone("UTC"), { reminderHour: 1 }));
  await subscriber(null);
  expect(await hoursOfMail("2024-03-11T01:00Z", 2)).toEqual([]);
  expect(await hoursOfMail("2024-03-12T01:00Z", 1)).toHaveLength(2);
});

test("the mail holds no diary text, and its header unsubscribes only its reader", async () => {
  const port = await freePort();
  const smtp = await startSmtp(port);
  configure({ ...SETTINGS, smtpUrl: `smtp://127.0.0.1:${port}` });
  const [scope, other] = [await subscriber(21), await subscriber(9)];
  await write(scope, { content: "Yesterday's secret.", date: "2024-03-09" });
  await queueReminders(new Date("2024-03-11T01:00Z"));
  await deliverMail();
  await smtp.stop();

  const [mail] = smtp.received;
  expect(mail.text + mail.html).not.toContain("secret");
  const headers = mail.headerLines.map(({ line }) => line.replace(/\s+/g, " ")).join("\n");
  expect(headers).toContain("List-Unsubscribe-Post: List-Unsubscribe=One-Click");
  const [, token] = headers.match(/List-Unsubscribe: <https:\S+\/api\/v1\/unsubscribe\/(\S+)>/);
  expect(mail.text).toContain(`/users/unsubscribe/${token}`);
  expect((await unsubscribe(token.replace(scope.userId, other.userId))).kind).toBe("missing");
  const revision = async () =>
    (await sql("select revision from users where id = $1", [scope.userId]))[0].revision;
  const before = Number(await revision());
  valueOf(await unsubscribe(token));
  expect(Number(await revision()), "open pages hear of it").toBe(before + 1);
  expect(await sql("select id from users where reminder_hour is not null")).toEqual([{ id: other.userId }]);
});
