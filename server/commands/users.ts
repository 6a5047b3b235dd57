import type { Missing, Ok } from "@/core/input/result";
import {
  endAllAccess,
  listAccounts,
  makeResetLink,
  turnOffSecondFactor,
  type Account,
} from "@/domain/accounts/administration";
import type { Environment } from "../environment";
import { StartupError } from "../startup-error";
import { stopSignal } from "../stop-signal";
import { withInstallation } from "./with-installation";

export async function users(
  env: Environment,
  [action = "list", email = "", ...rest]: string[],
): Promise<string> {
  const valueOf = <T>(result: Ok<T> | Missing): T => {
    if (result.kind === "missing") throw new StartupError(`No account has the address ${email}.`);
    return result.value;
  };
  const actions = new Map<string, () => Promise<string>>([
    ["list", list],
    ["reset-link", async () => `This link works once, for an hour:\n${valueOf(await makeResetLink(email))}`],
    [
      "disable-2fa",
      async () =>
        `Two-factor log-in ${valueOf(await turnOffSecondFactor(email)) ? "is now" : "was already"} off for ${email}.`,
    ],
    [
      "log-out",
      async () => (valueOf(await endAllAccess(email)), `Every log-in and API token of ${email} has ended.`),
    ],
  ]);
  const act = actions.get(action);
  if (!act || rest.length > 0 || (action === "list") !== !email)
    throw new StartupError("That is not a way to use `users`. Try --help.");

  return withInstallation(env, stopSignal(), act);
}

async function list(): Promise<string> {
  const lines = (await listAccounts()).map(({ email, createdAt, confirmed, secondFactor, waysIn }) =>
    [
      email,
      `since ${createdAt.toISOString().slice(0, 10)}`,
      confirmed ? "confirmed" : "not confirmed",
      secondFactor ? "two-factor" : describeWaysIn(waysIn),
    ].join("\t"),
  );
  return lines.join("\n") || "There are no accounts yet.";
}

function describeWaysIn({ password, passkey, identity }: Account["waysIn"]): string {
  const names = [password && "password", passkey && "passkey", identity && "single sign-on"].filter(Boolean);
  return names.length === 1 ? `${names.join()} only` : names.join(", ") || "no way in";
}
