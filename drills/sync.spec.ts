import { expect, test } from "@/e2e/support/fixtures";
import { forgetDevices, simulate } from "@/tests/support/simulation";

const [SEEDS, AT_ONCE] = [1000, 4];

test(`${SEEDS} seeds of three devices on a bad network agree and lose no word, half of them with sealed journals`, async ({
  site,
}) => {
  test.setTimeout(3_600_000);
  const app = { ...site, ...(await site.start()) };
  const total = { words: 0, faults: 0 };
  for (let first = 1; first <= SEEDS; first += AT_ONCE) {
    for (const { words, faults } of await Promise.all(
      Array.from({ length: AT_ONCE }, (_, at) => simulate(app, first + at, at % 2 === 1)),
    ))
      Object.assign(total, { words: total.words + words, faults: total.faults + faults });
    forgetDevices();
  }
  console.log(`${total.words} words typed, ${total.faults} requests or replies lost`);
  expect(total.faults).toBeGreaterThan(SEEDS);
});
