import type { Answer } from "@/browser/api/call-api";
import type { FieldErrors } from "@/core/input/result";

/** What a refused form shows. */
export interface FormState {
  /** What was typed, passwords aside. */
  values?: Record<string, string | undefined>;
  errors?: FieldErrors;
  /** A problem that belongs to no one field. */
  message?: string;
  /** What the action made, to be shown this once. */
  secret?: { text: string; id?: string };
  /** What the browser is to do before it sends the form again. */
  order?: object;
  /** Whether this very answer brought it. */
  isDone?: boolean;
  /** How often it has led back to its own page, and so been drawn afresh. */
  round?: number;
  /** What a change to many entries did, and what would take it back. */
  outcome?: { text: string; undo?: string };
}

export type FormAction = (previous: FormState, data: FormData) => Promise<FormState>;

/** For a form that was sent to the API in place of its action. */
export function stateOfRefusal({ status, problem = "", fields }: Answer<unknown>): FormState {
  if (status === 401)
    return {
      message:
        "Not saved, because you are no longer logged in. Log in again in another tab, then try again here.",
    };
  return fields && !fields.body ? { errors: fields } : { message: `Not saved. ${problem}` };
}

export function stateOfAnswer(answer: Answer<unknown>): FormState {
  return answer.value ? {} : stateOfRefusal(answer);
}
