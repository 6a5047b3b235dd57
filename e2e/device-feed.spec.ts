// Changes that reach a device by the feed alone, since no editor of its own made them.
import { picture } from "@/tests/support/pictures";
import pg from "pg";
import { keepDiary, logInAt, test, widthOf } from "./support/device";
import { expect } from "./support/fixtures";
import { api, create, importFile, link, read, submit } from "./support/steps";

const daysOf = (count) =>
  Buffer.from(
    Array.from({ length: count }, (_, at) => `[2020-01-01 10:00] Day ${at}\nText ${at}\n`).join("\n"),
  );

test("a commit that began first and ends last arrives, and so does an import of several pages", async ({
  server,
  page,
  user: _,
}) => {
  const slow = await create(page, "/entries", { title: "Slow" });
  await keepDiary(page);
  const first = new pg.Client(server.databaseUrl("postgres"));
  await first.connect();
  await first.query("begin");
  await first.query("update entries set title = 'Late', version = 2 where id = $1", [slow.id]);
  await create(page, "/entries", { title: "Quick" });
  await expect(page.getByRole("heading", { level: 3 })).toHaveText(["Quick", "Slow"]);
  await first.query("commit");
  await first.end();
  await page.reload();
  await expect(page.getByRole("heading", { level: 3 })).toHaveText(["Quick", "Late"]);

  await importFile(page, daysOf(700), "journal.txt");
  await server.sql("update entries set starred = true");
  await page.goto("/entries?starred=true&select=true");
  await expect(page.locator("#shell").getByLabel("All 702")).toBeVisible();
});

test("a device that was away for 90 days then shows what the server does", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  await server.sql("update users set confirmed_at = now()");
  const journal = await create(page, "/journals", { name: "Travel" });
  await create(page, "/entries", { title: "Boats", content: "At #sea", journalId: journal.id });
  const pictured = await create(page, "/entries", { title: "A view" });
  const expiring = await create(page, "/entries", { title: "Old", content: "#gone" });
  await api(page, "DELETE", `/entries/${expiring.id}`);
  const imported = await importFile(page, daysOf(3), "journal.txt");
  await keepDiary(page);
  await page.goto("about:blank");

  const other = await logInAt(await anotherBrowser(), user.email);
  const [{ id: tagId }] = await server.sql("select id from tags where name = 'sea'");
  await api(other, "PATCH", `/tags/${tagId}`, { name: "ocean" });
  await api(other, "DELETE", `/imports/${imported.id}`);
  await create(other, `/entries/${pictured.id}/photos`, await picture().png().toBuffer());
  await other.goto(`/journals/${journal.id}`);
  await submit(other, {}, "Delete");
  await submit(other, {}, "Yes, delete");
  await expect(other.getByText("The journal has been deleted")).toBeVisible();
  await server.sql("update replicas set synced_at = now() - interval '90 days'");
  await server.sql("update entries set deleted_at = now() - interval '90 days' where deleted_at is not null");
  await server.sql("select empty_trash(now() - interval '30 days')");

  for (const address of ["/entries", "/trash", "/tags", "/stats"]) {
    await Promise.all([page.goto(address), other.goto(address)]);
    const drawn = await other.locator("main").innerText();
    await expect(page.locator("#shell main")).toHaveText(drawn, { useInnerText: true });
  }
  await link(page, "Diary").click();
  await widthOf(page.locator("main img")).toBe(128);
  expect((await read(other, "/entries")).entries).toMatchObject([{ title: "A view" }, { tags: ["ocean"] }]);
});
