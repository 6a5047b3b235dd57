import { log } from "@/runtime/log";

const logged = new WeakSet<Error>();

/** Libraries print some failures themselves, with every property of the error. This sends those through our log. */
export function logStrayOutput(): void {
  const logging =
    (level: "warn" | "error") =>
    (...parts: unknown[]): void => {
      const err = parts.find((part) => part instanceof Error);
      if (err && logged.has(err)) return;
      if (err) logged.add(err);
      log[level](
        { err },
        parts.find((part) => typeof part === "string")?.split("\n")[0] ?? "Unhandled failure",
      );
    };
  Object.assign(console, { warn: logging("warn"), error: logging("error") });
  process.on("unhandledRejection", logging("error"));
}
