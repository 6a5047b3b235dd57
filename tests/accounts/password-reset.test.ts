import { expect, test } from "vitest";
import { isResetLink, requestLink, resetPassword } from "@/domain/accounts";
import {
  ageTokens,
  askForLink,
  CLIENT,
  deliverMail,
  EMAIL,
  NEW_PASSWORD,
  signUp,
  tryLogIn,
} from "../support/accounts";
import { sql, useDatabase } from "../support/database";

useDatabase();

const ask = (email) => requestLink("reset_password", { email }, CLIENT);
const resetMails = async () => (await deliverMail()).filter(({ subject }) => subject.startsWith("Reset"));

test("a known and an unknown address get the same answer for the same work, and only one gets mail", async () => {
  await signUp();
  await deliverMail();
  expect(await ask("unknown@example.com")).toEqual(await ask(EMAIL));
  expect(await sql("select recipient from outbox order by id")).toEqual([
    { recipient: "unknown@example.com" },
    { recipient: EMAIL },
  ]);
  expect(await resetMails()).toMatchObject([{ to: EMAIL }]);
});

test("an address gets three mails in a quarter of an hour, and the answer does not change", async () => {
  await signUp();
  for (const email of [EMAIL, EMAIL, EMAIL, EMAIL.toUpperCase()]) expect((await ask(email)).kind).toBe("ok");
  expect(await resetMails()).toHaveLength(3);
});

test("the link lasts an hour, and until a newer one is sent", async () => {
  await signUp();
  const older = await askForLink("reset_password");
  const newer = await askForLink("reset_password");
  expect(await isResetLink(older)).toBe(false);
  await ageTokens("59 minutes");
  expect(await isResetLink(newer)).toBe(true);
  await ageTokens("1 hour 1 second");
  expect((await resetPassword(newer, NEW_PASSWORD, CLIENT)).kind).toBe("missing");
});

test("a bad new password shows every error, and leaves the link usable", async () => {
  await signUp();
  const token = await askForLink("reset_password");
  const { fields } = await resetPassword(token, { password: "short", passwordConfirmation: "other" }, CLIENT);
  expect(fields).toEqual({
    password: ["should be at least 12 characters"],
    passwordConfirmation: ["does not match the new password"],
  });
  expect(await isResetLink(token)).toBe(true);
});

test("of two racing submissions, one wins, and its password is the one that works", async () => {
  await signUp();
  const token = await askForLink("reset_password");
  const passwords = ["first racing password", "second racing password"];
  const results = await Promise.all(
    passwords.map((password) => resetPassword(token, { password, passwordConfirmation: password }, CLIENT)),
  );
  const logIns = await Promise.all(passwords.map((password) => tryLogIn({ password })));
  expect(results.map(({ kind }) => kind).sort()).toEqual(["missing", "ok"]);
  expect(logIns.map(({ kind }) => kind)).toEqual(results.map(({ kind }) => kind));
});

test("a reset deletes all of that user's tokens, confirms the email and tells the user", async () => {
  const other = await signUp("other@example.com");
  await signUp();
  await resetPassword(await askForLink("reset_password"), NEW_PASSWORD, CLIENT);

  expect(await sql("select distinct user_id from users_tokens")).toEqual([{ user_id: other.scope.userId }]);
  expect(await sql("select email from users where confirmed_at is not null")).toEqual([{ email: EMAIL }]);
  expect((await deliverMail())[0]).toMatchObject({
    to: EMAIL,
    subject: "Your Commonplace password was changed",
  });
  expect((await tryLogIn()).kind).toBe("missing");
});
