"use server";

import { privateAction, refused, thenGoTo } from "@/app/_guard/actions";
import { clientAddress } from "@/app/_http/request-context";
import { thisDevice } from "@/app/_session/auth";
import { adoptLogIn, endLogIn } from "@/app/_session/log-in";
import { redirectWithNotice } from "@/app/_session/pending-notice";
import { changeEmail, changePassword, requestEmailChange, updatePreferences } from "@/domain/accounts";
import { deleteAccount } from "@/domain/upkeep/account-deletion";
import { redirect } from "next/navigation";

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
  const result = await changePassword(scope, fields, await clientAddress(), await thisDevice());
  if (result.kind !== "ok") return result;
  await adoptLogIn(result.value);
  return redirectWithNotice("/users/settings", "password_changed");
});

export const updatePreferencesAction = privateAction(async (scope, fields) =>
  thenGoTo(await updatePreferences(scope, fields), "/users/settings", "saved"),
);

export const deleteAccountAction = privateAction(async (scope, fields) => {
  const result = await deleteAccount(scope, fields, await clientAddress());
  if (result.kind === "ok") await endLogIn();
  return thenGoTo(result, "/", "account_deleted");
});
