import * as accounts from "@/domain/accounts";
import { describe, expect, test } from "vitest";
import {
  ageTokens,
  askForLink,
  CLIENT,
  deliverMail,
  EMAIL,
  NEW_PASSWORD,
  newestToken,
  PASSWORD,
  signUp,
  someone,
  tryLogIn,
  valueOf,
} from "../support/accounts";
import { sql, useDatabase } from "../support/database";

useDatabase();

const NEW_EMAIL = "moved@example.com";

const changePassword = (scope, changes = {}) =>
  accounts.changePassword(scope, { currentPassword: PASSWORD, ...NEW_PASSWORD, ...changes }, CLIENT);
const askToChangeEmail = (scope, changes = {}) =>
  accounts.requestEmailChange(scope, { currentPassword: PASSWORD, email: NEW_EMAIL, ...changes }, CLIENT);

async function withChangeLink() {
  const account = await signUp();
  valueOf(await askToChangeEmail(account.scope));
  return { ...account, link: await newestToken() };
}

describe("changing the password", () => {
  test("needs the current one, and shows every error at once", async () => {
    const { scope } = await signUp();
    const { fields } = await changePassword(scope, { currentPassword: "wrong", password: "short" });
    expect(Object.keys(fields)).toEqual(["currentPassword", "password", "passwordConfirmation"]);
    expect((await tryLogIn()).kind).toBe("ok");
  });

  test("counts a wrong current password as a guess", async () => {
    const { scope } = await signUp();
    await Promise.all(Array.from({ length: 10 }, () => changePassword(scope, { currentPassword: "wrong" })));
    expect((await changePassword(scope)).kind).toBe("throttled");
  });

  test("deletes all of that user's tokens, gives a new log-in, and tells the user", async () => {
    const other = await someone();
    const { scope } = await withChangeLink();
    const { logInId } = await accounts.scopeOfLogIn(valueOf(await changePassword(scope)));

    expect(logInId).not.toBe(scope.logInId);
    expect(await sql("select user_id from users_tokens where id <> $1", [logInId])).toEqual([
      { user_id: other.userId },
    ]);
    expect((await deliverMail())[0]).toMatchObject({
      to: EMAIL,
      subject: "Your Commonplace password was changed",
    });
    expect((await tryLogIn(NEW_PASSWORD)).kind).toBe("ok");
  });

  test("also cancels a link that was asked for and not yet sent", async () => {
    const { scope } = await signUp();
    await askToChangeEmail(scope);
    await changePassword(scope);
    expect(await deliverMail()).toMatchObject([
      { to: EMAIL, subject: "Your Commonplace password was changed" },
    ]);
  });
});

describe("changing the email", () => {
  test.each([
    [{ currentPassword: "wrong" }, { currentPassword: ["is not valid"] }],
    [{ email: "" }, { email: ["can't be blank"] }],
    [{ email: EMAIL.toUpperCase() }, { email: ["did not change"] }],
  ])("refuses %j", async (changes, fields) => {
    expect((await askToChangeEmail((await signUp()).scope, changes)).fields).toEqual(fields);
  });

  test("refuses an address that is taken, before the link is sent or after", async () => {
    const { scope, link } = await withChangeLink();
    await signUp(NEW_EMAIL);
    const taken = { email: ["has already been taken"] };
    expect((await askToChangeEmail(scope)).fields).toEqual(taken);
    expect((await accounts.changeEmail(scope, link)).fields).toEqual(taken);
  });

  test("happens only when the link is used, confirms the address and tells the old one", async () => {
    const { scope, token, link } = await withChangeLink();
    expect((await deliverMail())[0].to).toBe(NEW_EMAIL);
    expect(await accounts.pendingEmail(scope, link)).toBe(NEW_EMAIL);
    expect(await accounts.scopeOfLogIn(token)).toMatchObject({ email: EMAIL, confirmed: false });

    valueOf(await accounts.changeEmail(scope, link));
    expect(await accounts.scopeOfLogIn(token)).toMatchObject({ email: NEW_EMAIL, confirmed: true });
    expect((await deliverMail())[0]).toMatchObject({
      to: EMAIL,
      subject: "Your Commonplace email was changed",
    });
    expect((await accounts.changeEmail(scope, link)).kind).toBe("missing");
  });

  test("another user can neither use the link, nor use it up, nor see its address", async () => {
    const { scope, link } = await withChangeLink();
    const other = await someone();
    expect(await accounts.pendingEmail(other, link)).toBeUndefined();
    expect((await accounts.changeEmail(other, link)).kind).toBe("missing");
    expect((await accounts.changeEmail(scope, link)).kind).toBe("ok");
  });

  test("ends every other link", async () => {
    const { scope, link } = await withChangeLink();
    await askForLink("reset_password");
    await askToChangeEmail(scope, { email: "elsewhere@example.com" });
    await deliverMail();
    await accounts.changeEmail(scope, link);
    expect(await sql("select context from users_tokens")).toEqual([{ context: "log_in" }]);
  });

  test("the link lasts 7 days", async () => {
    const { scope, link } = await withChangeLink();
    await ageTokens("6 days 23:59");
    expect(await accounts.pendingEmail(scope, link)).toBe(NEW_EMAIL);
    await ageTokens("7 days 1 second");
    expect((await accounts.changeEmail(scope, link)).kind).toBe("missing");
  });
});
