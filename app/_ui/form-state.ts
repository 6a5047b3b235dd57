import type { FieldErrors } from "@/domain/result";

/** What a refused form shows. */
export interface FormState {
  /** What was typed, passwords aside. */
  values?: Record<string, string | undefined>;
  errors?: FieldErrors;
  /** A problem that belongs to no one field. */
  message?: string;
}

export type FormAction = (previous: FormState, data: FormData) => Promise<FormState>;

export const LOGGED_OUT =
  "Not saved, because you are no longer logged in. Log in again in another tab, then save here.";
