import { expect, test } from "vitest";
import * as accounts from "@/domain/accounts";
import { acceptInvitation, createCircle, getCircle, invite, listMessages } from "@/domain/circles";
import { deleteAccount } from "@/domain/upkeep/account-deletion";
import {
  CLIENT,
  deliverMail,
  EMAIL,
  NEW_PASSWORD,
  PASSWORD,
  signUp,
  someone,
  tryLogIn,
  valueOf,
} from "../support/accounts";
import { confirmed, linkFor, say } from "../support/circles";
import { dumpDatabase, sql, useDatabase } from "../support/database";
import { fillOwnedTables } from "../support/diary";

useDatabase();

const proof = { currentPassword: PASSWORD };

test("devices and tokens are their owner's alone to see and end, and neither passes for the other", async () => {
  const [{ scope, token: here }, other] = [await signUp(), await someone()];
  const phone = valueOf(
    await tryLogIn({ device: accounts.deviceName("Mozilla/5.0 (iPhone; like Mac OS X) Safari/604") }),
  );
  const input = { name: "Script", access: "read" };
  expect((await accounts.createApiToken(scope, { ...input, currentPassword: "wrong" }, CLIENT)).kind).toBe(
    "invalid",
  );
  const { token } = valueOf(await accounts.createApiToken(scope, { ...input, ...proof }, CLIENT));
  const secret = token.slice(accounts.API_TOKEN_PREFIX.length);
  expect(await dumpDatabase()).not.toContain(secret);
  expect([
    await accounts.scopeOfLogIn(secret),
    await accounts.scopeOfApiToken(accounts.API_TOKEN_PREFIX + here),
  ]).toEqual([undefined, undefined]);

  const [[device], [made]] = [
    await accounts.listAccess(scope, "log_in"),
    await accounts.listAccess(scope, "api"),
  ];
  expect([device.name, await accounts.listAccess(other, "api")]).toEqual(["Safari on iPhone", []]);
  for (const { id } of [device, made]) expect((await accounts.revokeAccess(other, id)).kind).toBe("missing");
  await accounts.logOutOthers(other);
  expect(await accounts.scopeOfLogIn(phone)).toBeDefined();

  await accounts.logOutOthers(scope);
  expect(await accounts.scopeOfLogIn(phone)).toBeUndefined();
  expect(await accounts.scopeOfLogIn(here)).toBeDefined();
  expect(await accounts.scopeOfApiToken(token)).toMatchObject({ userId: scope.userId, readOnly: true });
  valueOf(await accounts.changePassword(scope, { ...proof, ...NEW_PASSWORD }, CLIENT));
  expect(await accounts.scopeOfApiToken(token)).toBeUndefined();
});

test.each(["Commonplace1234", "iloveyousomuch", "manchesterunited"])(
  "%s is too common a password",
  async (password) => {
    expect((await accounts.register({ email: EMAIL, password }, CLIENT)).fields.password[0]).toContain(
      "too common",
    );
  },
);

test("deleting an account takes the password, leaves no row of it, and leaves others what is theirs", async () => {
  const [scope, friend] = [{ ...(await signUp()).scope, confirmed: true }, await confirmed()];
  await sql("update users set confirmed_at = now()");
  await fillOwnedTables(scope);
  const { id } = valueOf(await createCircle(scope, { name: "Family" }));
  await createCircle(scope, { name: "Private" });
  valueOf(await acceptInvitation(friend, await linkFor(scope, id, friend), {}));
  await say(scope, id, "Private", true);
  await say(friend, id, "Stays");
  await invite(friend, valueOf(await createCircle(friend, { name: "Other" })).id, { email: EMAIL });
  await accounts.beginSecondFactor(scope, proof, CLIENT);
  await deliverMail();

  expect((await deleteAccount(scope, { currentPassword: "wrong" }, CLIENT)).kind).toBe("invalid");
  expect(await dumpDatabase()).toContain("Private");
  valueOf(await deleteAccount(scope, proof, CLIENT));
  expect(await dumpDatabase()).not.toMatch(new RegExp(`${scope.userId}|${EMAIL}|private`, "i"));
  expect(await getCircle(friend, id)).toMatchObject({ ownerId: friend.userId });
  expect(valueOf(await listMessages(friend, id, {})).items).toMatchObject([{ content: "Stays" }]);
});
