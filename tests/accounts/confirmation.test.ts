import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import {
  confirmAccount,
  isConfirmationLink,
  isResetLink,
  requestLink,
  scopeOfLogIn,
} from "@/domain/accounts";
import { ageTokens, askForLink, CLIENT, deliverMail, EMAIL, newestToken, signUp } from "../support/accounts";
import { dumpDatabase, useDatabase } from "../support/database";

useDatabase();

test("looking at the link confirms nothing, and using it works once and ends its siblings", async () => {
  const { token: logInToken } = await signUp();
  const first = await newestToken();
  const second = await askForLink("confirm");

  expect(await isConfirmationLink(first)).toBe(true);
  expect((await scopeOfLogIn(logInToken)).confirmed).toBe(false);
  expect((await confirmAccount(first)).kind).toBe("ok");
  expect((await scopeOfLogIn(logInToken)).confirmed).toBe(true);
  for (const dead of [first, second, "wrong", "\0"])
    expect((await confirmAccount(dead)).kind).toBe("missing");
});

test("the link lasts 7 days", async () => {
  await signUp();
  const token = await newestToken();
  await ageTokens("6 days 23:59");
  expect(await isConfirmationLink(token)).toBe(true);
  await ageTokens("7 days 1 second");
  expect((await confirmAccount(token)).kind).toBe("missing");
});

test("a token serves only its own purpose", async () => {
  const { token: logInToken } = await signUp();
  const token = await newestToken();
  expect(await scopeOfLogIn(token)).toBeUndefined();
  expect(await isResetLink(token)).toBe(false);
  expect(await isConfirmationLink(logInToken)).toBe(false);
});

test("tables hold only a token's SHA-256", async () => {
  const { token: logInToken } = await signUp();
  const tokens = [logInToken, await newestToken()];
  const dump = await dumpDatabase({ except: ["local_mail"] });
  for (const token of tokens) {
    expect(dump).not.toContain(token);
    expect(dump).toContain(createHash("sha256").update(token).digest("hex"));
  }
});

test("asking again answers alike for any address, and mails only an unconfirmed one", async () => {
  await signUp("confirmed@example.com");
  await confirmAccount(await newestToken());
  await signUp();
  const before = await deliverMail();

  for (const email of ["unknown@example.com", "confirmed@example.com", EMAIL.toUpperCase()]) {
    expect(await requestLink("confirm", { email }, CLIENT)).toEqual({ kind: "ok" });
  }
  expect((await deliverMail()).slice(0, -before.length)).toMatchObject([{ to: EMAIL }]);
});
