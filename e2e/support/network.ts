/**
 * `page.route`, for a route that ends before its test does. Playwright turns interception off with the last route, and
 * Chromium never sends a request that begins at that moment. A route that matches nothing keeps it on.
 * https://github.com/microsoft/playwright/issues/41802
 */
export async function routeForAWhile(page, address, handle, options?) {
  await page.context().route("/no-such-address", (route) => route.continue());
  await page.route(address, handle, options);
}

/** Holds back the next request to an address. `held` gives its route, once it has come. */
export async function holdNext(page, address) {
  let arrive;
  const held = new Promise((resolve) => (arrive = resolve));
  await routeForAWhile(page, address, arrive, { times: 1 });
  return { held };
}
