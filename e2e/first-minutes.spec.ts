import { writeDays } from "./support/diaries";
import { editorOf } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { create, hydrated, link } from "./support/steps";

const linksOn = (page) => page.getByRole("main").getByRole("link");
const listTools = (page) => page.getByRole("navigation", { name: "These entries" }).getByRole("link");

test("a blank diary offers little but writing, and Journals once there is an entry", async ({
  page,
  user,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await expect(linksOn(page)).toHaveText([
    "Trash",
    "import your past",
    "Write your first entry",
    "Send it again",
    "correct the address",
  ]);
  await expect(page.getByRole("note").getByText(user.email)).toBeInViewport();

  await create(page, "/entries", { content: "A beginning" });
  await page.reload();
  await expect(link(page, "Journals")).toBeVisible();
});

test("the tools above the diary come as there is use for them", async ({ page, user: _ }) => {
  await writeDays(page, 1);
  await page.goto("/entries");
  await expect(link(page, "Day 1")).toBeVisible();
  await expect(listTools(page)).toHaveCount(0);

  await writeDays(page, 2);
  await page.reload();
  await expect(listTools(page)).toHaveText(["Read through", "Select"]);
  await expect(link(page, "Read January 2020")).toHaveCount(0);

  await create(page, "/entries", { content: "Later", date: "2020-02-01" });
  await page.reload();
  await expect(listTools(page)).toHaveText(["Go to month", "Read through", "Select"]);
  await expect(link(page, "Read January 2020")).toBeVisible();
  await page.goto("/entries?from=2020-01-02");
  await expect(listTools(page)).toHaveText(["Go to month", "Read through", "Places", "Select"]);
});

test("beside the editor, the ways of looking back wait for the pointer or the keyboard", async ({
  page,
  user: _,
}) => {
  const lookingBack = link(page, "Photos").locator("..");
  await page.mouse.move(800, 400);
  await page.goto("/entries/new");
  await expect(editorOf(page)).toBeFocused();
  await expect(lookingBack).toHaveCSS("opacity", "0");
  await link(page, "Diary").hover();
  await expect(lookingBack).toHaveCSS("opacity", "1");
  await page.mouse.move(800, 400);
  await expect(lookingBack).toHaveCSS("opacity", "0");
  await link(page, "Circles").press("Tab");
  await expect(link(page, "On this day")).toBeFocused();
  await expect(lookingBack).toHaveCSS("opacity", "1");

  await page.goto("/calendar");
  await expect(lookingBack).toHaveCSS("opacity", "1");
});

test("every page of Settings is named on a desk's first screen", async ({ page, user: _ }) => {
  await page.goto("/users/settings");
  await expect(linksOn(page)).toHaveCount(12);
  for (const one of await linksOn(page).all()) await expect(one).toBeInViewport({ ratio: 1 });
  await hydrated(page);
  await link(page, "Delete my account").click();
  await expect(page).toHaveURL("/users/settings/delete");
});

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("Help shows how to write, and opens another topic when asked", async ({ page, user: _ }) => {
    await link(page, "Help").click();
    await expect(page.getByText("It saves by itself")).toBeVisible();
    await expect(page.getByText("Use the recovery key")).toBeHidden();
    await page.getByRole("heading", { name: "If you forget a password" }).click();
    await expect(page.getByText("Use the recovery key")).toBeVisible();
  });
});
