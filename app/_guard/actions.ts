import { fieldsOf, type Fields } from "@/core/input/form-data";
import type { Forbidden, Invalid, Missing, Ok, Throttled } from "@/core/input/result";
import type { Scope } from "@/domain/accounts";
import type { FormAction, FormState } from "@/ui/parts/form-state";
import type { NoticeKey } from "@/ui/parts/notice-texts";
import { redirect, unstable_rethrow } from "next/navigation";
import { reportFailure } from "../_http/failure";
import { currentScope } from "../_session/log-in";
import { redirectWithNotice } from "../_session/pending-notice";
import { IsSealed, NotFound, requireLogIn, requireOwned, TurnedAway, type Owned } from "./access";

/** Most actions redirect when they succeed. What one returns is a reason to show the form again. */
export type Refusal = Invalid | Throttled | ({ kind: "refused" | "stays" } & Partial<FormState>);

export function refused(message: string): Refusal {
  return { kind: "refused", message };
}

/** A form action for anyone. Every other kind is built on it. */
export function openAction(act: (fields: Fields, data: FormData) => Promise<Refusal>): FormAction {
  return async (_previous, data) => {
    const fields = fieldsOf(data);
    const state = stateOf(await act(fields, data).catch(refusalOf));
    const typed = Object.entries(fields).filter(([name]) => !/password|^code$|^passkey$/i.test(name));
    return { ...state, values: { ...Object.fromEntries(typed), ...state.values } };
  };
}

export function privateAction(
  act: (scope: Scope, fields: Fields, data: FormData) => Promise<Refusal>,
): FormAction {
  return openAction(async (fields, data) => act(requireLogIn(await currentScope()), fields, data));
}

/** An action on the one record whose id is in the form. */
export function ownerAction<T>(
  owned: Owned<T>,
  act: (scope: Scope, record: T, fields: Fields, data: FormData) => Promise<Refusal>,
): FormAction {
  return privateAction(async (scope, fields, data) =>
    act(scope, await requireOwned(scope, owned, fields.id ?? ""), fields, data),
  );
}

export const gone = refused(
  "This has been deleted, perhaps in another tab. Copy anything here that you want to keep.",
);

export const isSealed = refused(
  "Not saved: this is sealed, and takes writing only once it is unlocked. Copy anything here that you want to keep.",
);

/** How most actions end: on to a page with a notice, or back to the form with the reason. */
export async function thenGoTo(
  result: Ok<unknown> | Invalid | Missing | Throttled | Forbidden,
  path: string,
  notice?: NoticeKey,
): Promise<Refusal> {
  if (result.kind === "ok") return notice ? redirectWithNotice(path, notice) : redirect(path);
  if (result.kind === "forbidden") return refused(result.message);
  return result.kind === "missing" ? gone : result;
}

async function refusalOf(error: unknown): Promise<Refusal> {
  unstable_rethrow(error);
  if (error instanceof TurnedAway) return redirectWithNotice(error.path, error.notice);
  if (error instanceof IsSealed) return isSealed;
  return error instanceof NotFound ? gone : refused(reportFailure(error).message);
}

function stateOf(refusal: Refusal): Partial<FormState> {
  switch (refusal.kind) {
    case "invalid":
      // No field stands for the proof of someone who has no password.
      return { errors: refusal.fields, message: refusal.fields.proof?.join() };
    case "throttled": {
      const minutes = Math.max(1, Math.ceil(refusal.retryAfterSeconds / 60));
      return {
        message: `Too many attempts. Try again in ${minutes} ${minutes === 1 ? "minute" : "minutes"}.`,
      };
    }
    case "refused":
    case "stays":
      return refusal;
  }
}
