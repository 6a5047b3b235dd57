/** A reason not to start that the person can fix. It is printed as one line, with no stack. */
export class StartupError extends Error {}

/** The system's or Postgres's code for an error, such as `EADDRINUSE`. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

export function reasonOf(error: unknown): string {
  // Trying several addresses of one host fails with an empty message, and a code.
  return (error instanceof Error && error.message.split("\n")[0]) || (codeOf(error) ?? "unknown reason");
}
