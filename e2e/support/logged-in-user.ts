import { randomBytes } from "node:crypto";
import bcrypt from "bcrypt";
import { encode } from "next-auth/jwt";
import { newEmail, PASSWORD } from "./steps";

const COOKIE = "commonplace_log_in";
const HASH = bcrypt.hashSync(PASSWORD, 4);

/** Leaves a browser as registering would, without its two rounds of bcrypt. For tests that are about something else. */
export async function logInNewUser(app, page) {
  const [email, logInToken] = [newEmail(), randomBytes(32).toString("base64url")];
  await app.sql(
    `with account as (insert into users (email, hashed_password) values ($1, $2) returning id, email),
       mail as (insert into outbox (kind, recipient, user_id) select 'confirm', email, id from account),
       log_in as (insert into users_tokens (user_id, context, token) select id, 'log_in', sha256($3) from account)
     select request_job('deliver_mail')`,
    [email, HASH, Buffer.from(logInToken)],
  );
  const value = await encode({
    token: { logInToken },
    secret: app.read("secrets/auth-secret").trim(),
    salt: COOKIE,
  });
  await page.context().addCookies([{ name: COOKIE, value, url: app.url, httpOnly: true, sameSite: "Lax" }]);
  await page.goto("/entries");
  return { email };
}
