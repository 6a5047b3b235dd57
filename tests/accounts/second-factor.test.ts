import { TOTP } from "otpauth";
import { expect, test } from "vitest";
import * as accounts from "@/domain/accounts";
import { turnOffSecondFactor } from "@/domain/accounts/administration";
import {
  ageTokens,
  askForLink,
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
import { dumpDatabase, sql, useDatabase } from "../support/database";

useDatabase();

async function withApp() {
  const { scope } = await signUp();
  valueOf(await accounts.beginSecondFactor(scope, { currentPassword: PASSWORD }, CLIENT));
  const app = new TOTP({ secret: (await accounts.getSecondFactor(scope)).secret });
  const otherDevice = valueOf(await tryLogIn());
  const [now, next, tooLate] = [0, 30_000, 120_000].map((ahead) =>
    app.generate({ timestamp: Date.now() + ahead }),
  );
  const elsewhere = await accounts.scopeOfLogIn(otherDevice);
  expect(await accounts.getSecondFactor(elsewhere)).toEqual({ state: "off" });
  expect((await accounts.enableSecondFactor(elsewhere, now)).kind).toBe("missing");
  const recovery = valueOf(await accounts.enableSecondFactor(scope, now));
  return { scope, now, next, tooLate, recovery, otherDevice };
}

const attempt = async (challenge, code) => (await accounts.logInWithCode(challenge, code)).kind;

test("the password alone gives only a challenge, and each code works once", async () => {
  const { now, next, tooLate, recovery, otherDevice } = await withApp();
  expect(await accounts.scopeOfLogIn(otherDevice)).toBeUndefined();
  const [{ challenge }, { challenge: second }] = [await tryLogIn({ remembered: true }), await tryLogIn()];
  expect(await accounts.scopeOfLogIn(challenge)).toBeUndefined();
  expect([await attempt(challenge, now), await attempt(challenge, tooLate)]).toEqual(["invalid", "invalid"]);
  const token = valueOf(await accounts.logInWithCode(challenge, next.replace(/.../, "$& ")));
  expect(await accounts.scopeOfLogIn(token)).toMatchObject({ email: EMAIL, remembered: true });
  expect([await attempt(challenge, recovery[0]), await attempt(second, next)]).toEqual([
    "missing",
    "invalid",
  ]);

  const { challenge: third } = await tryLogIn();
  expect((await Promise.all([second, third].map((one) => attempt(one, recovery[0])))).sort()).toEqual([
    "invalid",
    "ok",
  ]);
  expect((await dumpDatabase()).toLowerCase()).not.toContain(recovery[1].replaceAll("-", ""));
});

test("guesses are throttled, also in parallel, and a challenge expires", async () => {
  const { next } = await withApp();
  const { challenge } = await tryLogIn();
  const kinds = await Promise.all(Array.from({ length: 8 }, () => attempt(challenge, "wrong")));
  expect(kinds.filter((kind) => kind === "invalid")).toHaveLength(5);
  expect(await attempt(challenge, next)).toBe("throttled");
  await sql("delete from throttles");
  await ageTokens("11 minutes");
  expect(await attempt(challenge, next)).toBe("missing");
});

test("a password reset does not get round it, and ends a challenge under way", async () => {
  const { next } = await withApp();
  const { challenge } = await tryLogIn();
  valueOf(await accounts.resetPassword(await askForLink("reset_password"), NEW_PASSWORD, CLIENT));
  expect(await attempt(challenge, next)).toBe("missing");
  expect((await tryLogIn(NEW_PASSWORD)).kind).toBe("needs_code");
  expect(valueOf(await turnOffSecondFactor(EMAIL))).toBe(true);
  expect((await tryLogIn(NEW_PASSWORD)).kind).toBe("ok");
  expect((await deliverMail())[0].subject).toContain("is off");
});

test("changing it takes both factors, and new recovery codes end the old", async () => {
  const { scope, recovery } = await withApp();
  const proof = (code, currentPassword = PASSWORD) => [scope, { currentPassword, code }, CLIENT];
  valueOf(await accounts.beginSecondFactor(...proof()));
  expect(await accounts.getSecondFactor(scope)).toEqual({ state: "on", codesLeft: 10 });
  expect(await accounts.getSecondFactor(await someone())).toEqual({ state: "off" });
  expect((await accounts.disableSecondFactor(...proof(recovery[0], "wrong"))).fields).toHaveProperty(
    "currentPassword",
  );
  const [renewed] = valueOf(await accounts.renewRecoveryCodes(...proof(recovery[0])));
  expect((await accounts.disableSecondFactor(...proof(recovery[1]))).fields).toHaveProperty("code");
  valueOf(await accounts.disableSecondFactor(...proof(renewed)));
  expect(await sql("select from recovery_codes")).toEqual([]);
});
