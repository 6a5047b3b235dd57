"use server";

import { redirect } from "next/navigation";
import { privateAction, refused, thenGoTo } from "@/app/_guard/actions";
import { clientAddress } from "@/app/_http/request-context";
import { endLogIn, startLogIn } from "@/app/_session/log-in";
import { redirectWithNotice } from "@/app/_session/pending-notice";
import { changeEmail, changePassword, requestEmailChange, updatePreferences } from "@/domain/accounts";
import { deleteAccount } from "@/domain/upkeep/account-deletion";

export const askForEmailChangeAction = privateAction(async (scope, fields) => {
  const result = await requestEmailChange(scope, fields, await clientAddress());
  return result.kind === "ok" ? redirectWithNotice("/users/settings", "email_change_asked") : result;
});

export const changeEmailAction = privateAction(async (scope, { token = "" }) => {
  const result = await changeEmail(scope, token);
  switch (result.kind) {
    case "ok":
      return redirectWithNotice("/users/settings", "email_changed");
    case "missing":
      return redirect(`/users/settings/confirm_email/${encodeURIComponent(token)}`);
    case "invalid":
      return refused("That address has already been taken by another account.");
  }
});

export const changePasswordAction = privateAction(async (scope, fields) => {
  const result = await changePassword(scope, fields, await clientAddress());
  if (result.kind !== "ok") return result;
  const { kind } = await startLogIn(scope.email, fields.password ?? "", scope.remembered);
  return redirectWithNotice(
    kind === "needs_code" ? "/users/log_in/code" : "/users/settings",
    "password_changed",
  );
});

export const updatePreferencesAction = privateAction(async (scope, fields) =>
  thenGoTo(await updatePreferences(scope, fields), "/users/settings", "saved"),
);

export const deleteAccountAction = privateAction(async (scope, fields) => {
  const result = await deleteAccount(scope, fields, await clientAddress());
  if (result.kind === "ok") await endLogIn();
  return thenGoTo(result, "/", "account_deleted");
});
