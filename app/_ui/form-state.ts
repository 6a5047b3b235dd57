import type { FieldErrors } from "@/domain/result";

/** What a refused form shows. */
export interface FormState {
  /** What was typed, passwords aside. */
  values?: Record<string, string | undefined>;
  errors?: FieldErrors;
  /** A problem that belongs to no one field. */
  message?: string;
  /** What the action made, to be shown this once. */
  secret?: string;
  /** Whether this very answer brought it. */
  isDone?: boolean;
}

export type FormAction = (previous: FormState, data: FormData) => Promise<FormState>;
