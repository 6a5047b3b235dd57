import bcrypt from "bcrypt";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { logOut, register, resetPassword, scopeOfLogIn } from "@/domain/accounts";
import { prune } from "@/domain/upkeep/prune";
import {
  ageTokens,
  askForLink,
  CLIENT,
  EMAIL,
  NEW_PASSWORD,
  signUp,
  tryLogIn,
  valueOf,
} from "../support/accounts";
import { sql, useDatabase } from "../support/database";

useDatabase();

const WRONG = { password: "not the password" };

test("a wrong password and an unknown email get one answer, for one bcrypt check of the same cost", async () => {
  await signUp(EMAIL, { fullCost: true });
  const compare = vi.spyOn(bcrypt, "compare");
  onTestFinished(() => compare.mockRestore());

  expect(await tryLogIn(WRONG)).toEqual({ kind: "missing" });
  expect(await tryLogIn({ email: "nobody\0@example.com" })).toEqual({ kind: "missing" });
  const wellFormed = expect.stringMatching(/^\$2b\$12\$[./\w]{53}$/);
  expect(compare.mock.calls.map(([, hash]) => hash)).toEqual([wellFormed, wellFormed]);
});

test("the email is found whatever its case and padding", async () => {
  await signUp();
  expect((await tryLogIn({ email: ` ${EMAIL.toUpperCase()} ` })).kind).toBe("ok");
});

test("a password that only begins with the right 72 bytes is wrong", async () => {
  const password = "é".repeat(36);
  await register({ email: EMAIL, password }, CLIENT);
  expect((await tryLogIn({ password: `${password}x` })).kind).toBe("missing");
});

test("each log-in has its own token, and logging out ends only that one, harmlessly twice", async () => {
  const { token } = await signUp();
  const other = valueOf(await tryLogIn());
  expect(Buffer.from(token, "base64url")).toHaveLength(32);

  await logOut(token);
  await logOut(token);
  expect(await scopeOfLogIn(token)).toBeUndefined();
  expect(await scopeOfLogIn(other)).toMatchObject({ email: EMAIL, confirmed: false });
});

test("a remembered log-in lasts 60 days, used or not", async () => {
  await signUp();
  const token = valueOf(await tryLogIn({ remembered: true }));
  await ageTokens("59 days 23:59", "used_at");
  await ageTokens("59 days 23:59");
  expect(await scopeOfLogIn(token)).toBeDefined();
  await ageTokens("60 days 1 second");
  expect(await scopeOfLogIn(token)).toBeUndefined();
});

test("any other log-in ends after a day unused, and each use starts the day again", async () => {
  const { token } = await signUp();
  await ageTokens("23:59", "used_at");
  expect(await scopeOfLogIn(token)).toBeDefined();
  await sql("update users_tokens set used_at = used_at - interval '23:59'");
  expect(await scopeOfLogIn(token)).toBeDefined();
  await ageTokens("24:00:01", "used_at");
  expect(await scopeOfLogIn(token)).toBeUndefined();
});

test("pruning deletes expired tokens and keeps live ones", async () => {
  await signUp();
  const remembered = valueOf(await tryLogIn({ remembered: true }));
  await ageTokens("2 days", "used_at");
  await prune();
  expect(await sql("select remembered from users_tokens")).toEqual([{ remembered: true }]);
  expect(await scopeOfLogIn(remembered)).toBeDefined();
});

describe("throttling", () => {
  const STRANGER = "198.51.100.7";
  const guess = (count, attempt) => Promise.all(Array.from({ length: count }, (_, index) => attempt(index)));
  const throttledIn = (results) => results.filter(({ kind }) => kind === "throttled").length;

  test("one client gets 10 guesses at an account, in parallel too, and 10 more after 5 minutes", async () => {
    await signUp(EMAIL, { fullCost: true });
    const spellings = [EMAIL, EMAIL.toUpperCase()];
    expect(
      throttledIn(await guess(13, (n) => tryLogIn({ ...WRONG, email: spellings[n % 2] }, STRANGER))),
    ).toBe(3);
    expect((await tryLogIn({}, STRANGER)).kind).toBe("throttled");
    expect((await tryLogIn({}, "203.0.113.9")).kind).toBe("ok");

    await sql("update throttles set expires_at = expires_at - interval '5 minutes'");
    expect((await tryLogIn({}, STRANGER)).kind).toBe("ok");
  });

  test("many clients share 30 guesses at an account, which does not lock its owner out", async () => {
    await signUp();
    expect(throttledIn(await guess(32, (n) => tryLogIn(WRONG, `198.51.100.${n}`)))).toBe(2);
    expect((await tryLogIn({}, CLIENT)).kind).toBe("ok");

    const newPlace = "203.0.113.9";
    expect((await tryLogIn({}, newPlace)).kind).toBe("throttled");
    await resetPassword(await askForLink("reset_password"), NEW_PASSWORD, newPlace);
    expect((await tryLogIn(NEW_PASSWORD, newPlace)).kind).toBe("ok");
  });

  test("one client gets 100 guesses across accounts", async () => {
    await tryLogIn(WRONG, STRANGER);
    await sql("update throttles set count = 99");
    expect((await tryLogIn({ email: "a@example.com" }, STRANGER)).kind).toBe("missing");
    expect((await tryLogIn({ email: "b@example.com" }, STRANGER)).kind).toBe("throttled");
  });

  test("successful log-ins use nothing up", async () => {
    await signUp();
    await tryLogIn({}, STRANGER);
    expect(await sql("select max(count) from throttles")).toEqual([{ max: 0 }]);
  });
});
