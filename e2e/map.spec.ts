import { picture } from "@/tests/support/pictures";
import { createServer } from "node:http";
import { expect, test } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { create } from "./support/steps";

async function travel(page) {
  for (const [name, latitude, longitude, tag] of [
    ["Lisbon", 38.72, -9.14, "city"],
    ["Sintra", 38.8, -9.38, "hills"],
    ["Kyoto", 35.01, 135.77, "city"],
  ])
    await create(page, "/entries", {
      title: `In ${name}`,
      tags: [tag],
      place: { name, latitude, longitude },
    });
}

test("clusters come apart and lead to entries, and the map asks no one else", async ({
  page,
  user: _,
  app,
}) => {
  await travel(page);
  const asked = new Set();
  page.on("request", (request) => asked.add(new URL(request.url()).origin));
  await page.goto("/map");
  await page.getByRole("button", { name: "2 entries around Lisbon" }).click();
  await expect(page.getByRole("region", { name: "Places" }).getByRole("listitem")).toHaveText([
    /Lisbon/,
    /Sintra/,
  ]);
  await page.getByRole("button", { name: "1 entry in Sintra" }).press("Enter");
  await expect(page.getByRole("heading", { level: 3 })).toHaveText(["In Sintra"]);
  await page.goBack();
  await expect(page.getByRole("button", { name: "1 entry in Lisbon" })).toBeInViewport();
  await page.getByRole("link", { name: "All places" }).click();
  await expect(page.getByRole("button", { name: "1 entry in Kyoto" })).toBeInViewport();
  expect([...asked]).toEqual([app.url]);
});

test("a drag that begins on a cluster only moves the map", async ({ page, user: _ }) => {
  await travel(page);
  await page.goto("/map");
  const cluster = page.getByRole("button", { name: "2 entries around Lisbon" });
  await cluster.hover();
  const { x, y } = await cluster.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 80, y + 60, { steps: 10 });
  // Leaflet follows at the next frame, which brings the cluster back under the pointer.
  await expect.poll(async () => (await cluster.boundingBox()).x).toBeGreaterThan(x + 50);
  await page.mouse.up();
  await expect(page).toHaveURL(/\?/);
  await expect(cluster).toBeVisible();
  await cluster.click();
  await expect(page.getByRole("button", { name: "1 entry in Sintra" })).toBeVisible();
});

test("tiles come from the server that the operator names, and the page says what that learns", async ({
  site,
  anotherBrowser,
}) => {
  const [tile, asked] = [await picture().png().toBuffer(), []];
  const server = createServer(
    ({ url, headers }, reply) => asked.push([url, headers.referer]) && reply.end(tile),
  );
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    const host = `127.0.0.1:${server.address().port}`;
    const app = { ...site, ...(await site.start({ MAP_TILES_URL: `http://${host}/{z}/{x}/{y}.png` })) };
    const page = await anotherBrowser({ baseURL: app.url });
    await logInNewUser(app, page);
    await travel(page);
    await page.getByRole("link", { name: "Map" }).click();
    await expect(page.getByText(`${host}, which learns`)).toBeVisible();
    await expect.poll(() => asked[0]).toEqual([expect.stringMatching(/^(\/\d+){3}\.png$/), `${app.url}/`]);
  } finally {
    server.close();
  }
});

test.describe("JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("the places are a list, with the timeline's filters", async ({ page, user: _ }) => {
    await travel(page);
    await page.goto("/map");
    await page.getByText("Filters").click();
    await page.getByLabel("Tag").selectOption("city");
    await page.getByRole("button", { name: "Apply" }).click();
    await expect(page.getByRole("listitem")).toHaveText([/Kyoto/, /Lisbon/]);
    await page.getByRole("link", { name: "Kyoto" }).click();
    await expect(page.getByRole("heading", { level: 3 })).toHaveText(["In Kyoto"]);
  });
});
