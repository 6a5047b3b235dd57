import type { z } from "zod";

/** Values as they come from an address or a form, which have yet to be parsed. */
export type Input = Record<string, string | number | boolean | undefined>;

export type FieldErrors = Record<string, string[]>;

export interface Ok<T = undefined> {
  kind: "ok";
  value: T;
}

export interface Invalid {
  kind: "invalid";
  fields: FieldErrors;
  /** Set when the cause is a size limit, which the API answers with its own status. */
  tooLarge?: boolean;
}

/** No such thing, as far as the asker can know. */
export interface Missing {
  kind: "missing";
}

/** The asker may know of it, but not do this. */
export interface Forbidden {
  kind: "forbidden";
  message: string;
  /** Set when the cause is that plain text was meant for, or asked of, a sealed journal. */
  isSealed?: true;
}

export interface Stale<T> {
  kind: "stale";
  current: T;
}

export interface Throttled {
  kind: "throttled";
  retryAfterSeconds: number;
}

export const done: Ok = { kind: "ok", value: undefined };
export const missing: Missing = { kind: "missing" };
export const sealed: Forbidden = {
  kind: "forbidden",
  message: "This is sealed. It opens only in a browser that has unlocked it.",
  isSealed: true,
};

export function ok<T>(value: T): Ok<T> {
  return { kind: "ok", value };
}

export function found<T>(value: T | undefined): Ok<T> | Missing {
  return value === undefined ? missing : ok(value);
}

export function forbidden(message: string): Forbidden {
  return { kind: "forbidden", message };
}

export function invalid(fields: FieldErrors): Invalid {
  return { kind: "invalid", fields };
}

/** Every error of several checks at once. */
export function allErrors(...results: (Ok<unknown> | Invalid)[]): Invalid {
  const errors = results.flatMap((result) =>
    result.kind === "invalid" ? Object.entries(result.fields) : [],
  );
  return invalid(Object.fromEntries(errors));
}

export function parse<T>(schema: z.ZodType<T>, input: unknown): Ok<T> | Invalid {
  const parsed = schema.safeParse(input, { error: describeIssue });
  if (parsed.success) return ok(parsed.data);

  const failure = invalid({});
  for (const issue of parsed.error.issues) {
    (failure.fields[issue.path.filter((step) => typeof step === "string").join(".") || "body"] ??= []).push(
      issue.message,
    );
    if (issue.code === "custom" && issue.params?.tooLarge) failure.tooLarge = true;
  }
  return failure;
}

export const BLANK = "can't be blank";
export const TAKEN = "has already been taken";

/** Messages are phrases that follow a field's name. */
function describeIssue(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return BLANK;
  if (issue.code !== "invalid_type") return "is not valid";
  return `must be ${/^[aeiou]/.test(issue.expected) ? "an" : "a"} ${issue.expected}`;
}

export function sentenceOf({ fields }: Invalid): string {
  return Object.entries(fields)
    .map(([field, problems]) => `${field} ${problems.join(" and ")}`)
    .join("; ");
}
