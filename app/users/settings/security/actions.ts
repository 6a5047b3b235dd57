"use server";

import { privateAction, thenGoTo, type Refusal } from "@/app/_guard/actions";
import { clientAddress } from "@/app/_http/request-context";
import { redirectWithNotice } from "@/app/_session/pending-notice";
import * as accounts from "@/domain/accounts";
import { removeReplica } from "@/domain/sync";
import type { FormState } from "@/ui/parts/form-state";
import { refresh } from "next/cache";

const HERE = "/users/settings/security";

// One action for each step, so that its form stays on the page with the codes that it shows.
export const secondFactorAction = privateAction(async (scope, fields) => {
  const [{ state }, client] = [await accounts.getSecondFactor(scope), await clientAddress()];
  if (fields.state !== state) return redirectWithNotice(HERE, "set_up_expired");
  if (state === "off") return thenGoTo(await accounts.beginSecondFactor(scope, fields, client), HERE);
  if (fields.wish === "off")
    return thenGoTo(await accounts.disableSecondFactor(scope, fields, client), HERE, "second_factor_off");
  const codes = await (state === "on"
    ? accounts.renewRecoveryCodes(scope, fields, client)
    : accounts.enableSecondFactor(scope, fields.code ?? ""));
  return codes.kind === "ok" ? showOnce({ text: codes.value.join("\n") }) : thenGoTo(codes, HERE);
});

export const createApiTokenAction = privateAction(async (scope, fields) => {
  const made = await accounts.createApiToken(scope, fields, await clientAddress());
  return made.kind === "ok" ? showOnce({ text: made.value.token, id: made.value.id }) : made;
});

export const revokeAccessAction = privateAction(async (scope, { accessId = "" }) => {
  if ((await accounts.revokeAccess(scope, accessId)).kind === "missing") await removeReplica(scope, accessId);
  return redirectWithNotice(HERE, "access_ended");
});

export const logOutOthersAction = privateAction(async (scope) => {
  await accounts.logOutOthers(scope);
  return redirectWithNotice(HERE, "others_logged_out");
});

function showOnce(secret: FormState["secret"]): Refusal {
  refresh();
  return { kind: "refused", secret };
}
