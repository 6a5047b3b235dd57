import { randomUUID } from "node:crypto";
import bcrypt from "bcrypt";
import { expect } from "vitest";
import { withoutScope } from "@/db/transaction";
import { logIn, register, requestLink, scopeOfLogIn } from "@/domain/accounts";
import { issueToken } from "@/domain/accounts/tokens";
import { deliverOutbox, listLocalMail } from "@/domain/mail";
import { composeMail } from "@/domain/upkeep/compose-mail";
import { sql } from "./database";

export const EMAIL = "writer@example.com";
export const PASSWORD = "lantern orchard pebble";
export const NEW_PASSWORD = {
  password: "marble thistle harbour",
  passwordConfirmation: "marble thistle harbour",
};
export const CLIENT = "192.0.2.1";

export function valueOf(result) {
  expect(result).toMatchObject({ kind: "ok" });
  return result.value;
}

export function tryLogIn(changes = {}, client = CLIENT) {
  return logIn({ email: EMAIL, password: PASSWORD, remembered: false, ...changes }, client);
}

const QUICK_HASH = bcrypt.hashSync(PASSWORD, 4);

/** Registers and logs in for real. Unless the test is about bcrypt's time, later checks of the password are made quick. */
export async function signUp(email = EMAIL, { fullCost = false } = {}) {
  valueOf(await register({ email, password: PASSWORD }, CLIENT));
  if (!fullCost) await sql("update users set hashed_password = $1 where email = $2", [QUICK_HASH, email]);
  const token = valueOf(await tryLogIn({ email }));
  return { token, scope: await scopeOfLogIn(token) };
}

/** The scope of a user with no password, for tests that are not about accounts. */
export async function someone(timeZone = "UTC", dayEndsAt = 0) {
  const [{ id }] = await sql(
    "insert into users (email, hashed_password, time_zone, day_ends_at) values ($1, '', $2, $3) returning id",
    [`${randomUUID()}@example.com`, timeZone, dayEndsAt],
  );
  return scopeOfLogIn(await withoutScope((tx) => issueToken(tx, { userId: id, context: "log_in" })));
}

/** Sends what is queued, and gives the mailbox, newest first. */
export async function deliverMail() {
  await deliverOutbox(composeMail);
  return listLocalMail();
}

export async function newestToken() {
  const [mail] = await deliverMail();
  return mail.text.match(/https:\S+\/(\S+)/)[1];
}

export async function askForLink(kind, email = EMAIL) {
  valueOf(await requestLink(kind, { email }, CLIENT));
  return newestToken();
}

export async function ageTokens(interval, column = "created_at") {
  await sql(`update users_tokens set ${column} = now() - $1::interval`, [interval]);
}
