"use server";

import { redirect } from "next/navigation";
import { confirmAccount, register, requestLink, resetPassword } from "@/domain/accounts";
import { unsubscribe } from "@/domain/reminders";
import { openAction, refused } from "../_guard/actions";
import { clientAddress } from "../_http/request-context";
import { pendingInvitation } from "../_session/invitation";
import { currentScope, finishLogIn, startLogIn, takeReturnPath } from "../_session/log-in";
import { redirectWithNotice } from "../_session/pending-notice";

export const registerAction = openAction(async (fields) => {
  const invitation = await pendingInvitation();
  const result = await register(fields, await clientAddress(), invitation?.email);
  if (result.kind === "closed")
    return refused(
      `Registration is closed on this server${invitation ? ", except for the address that was invited" : ""}.`,
    );
  if (result.kind !== "ok") return result;

  const loggedIn = await startLogIn(fields.email ?? "", fields.password ?? "", false);
  if (loggedIn.kind !== "ok") return redirectWithNotice("/users/log_in", "registered_only");
  // The way back to an invitation is kept, since it is needed again after confirming.
  return redirectWithNotice(invitation?.path ?? (await takeReturnPath()), "registered");
});

export const logInAction = openAction(async ({ email = "", password = "", remember }) => {
  const result = await startLogIn(email, password, remember === "on");
  if (result.kind === "missing") return refused("Invalid email or password");
  if (result.kind === "needs_code") redirect("/users/log_in/code");
  return result.kind === "ok" ? redirect(await takeReturnPath()) : result;
});

export const finishLogInAction = openAction(async ({ code = "" }) => {
  const result = await finishLogIn(code);
  if (result.kind === "ok") redirect(await takeReturnPath());
  return result.kind === "invalid" || result.kind === "throttled"
    ? result
    : redirectWithNotice("/users/log_in", "code_too_late");
});

export const askForConfirmationAction = openAction(async (fields) => {
  const result = await requestLink("confirm", fields, await clientAddress());
  return result.kind === "ok" ? redirectWithNotice(await homeOrLogIn(), "confirmation_asked") : result;
});

export const confirmAction = openAction(async ({ token = "" }) => {
  const result = await confirmAccount(token);
  if (result.kind === "missing") redirect(`/users/confirm/${encodeURIComponent(token)}`);
  return redirectWithNotice((await pendingInvitation())?.path ?? (await homeOrLogIn()), "confirmed");
});

export const askForResetAction = openAction(async (fields) => {
  const result = await requestLink("reset_password", fields, await clientAddress());
  return result.kind === "ok" ? redirectWithNotice("/users/log_in", "reset_asked") : result;
});

export const resetPasswordAction = openAction(async ({ token = "", ...fields }) => {
  const result = await resetPassword(token, fields, await clientAddress());
  if (result.kind === "missing") redirect(`/users/reset_password/${encodeURIComponent(token)}`);
  return result.kind === "ok" ? redirectWithNotice("/users/log_in", "password_reset") : result;
});

async function homeOrLogIn(): Promise<string> {
  return (await currentScope()) ? "/entries" : "/users/log_in";
}

export const unsubscribeAction = openAction(async ({ token = "" }) => {
  if ((await unsubscribe(token)).kind === "missing")
    return refused("This link is not valid. You can turn the reminder off in Settings.");
  return redirectWithNotice((await currentScope()) ? "/entries" : "/", "unsubscribed");
});
