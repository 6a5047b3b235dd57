import { unstable_rethrow } from "next/navigation";
import { isOutage } from "@/domain/upkeep/health";
import { log } from "@/runtime/log";

export interface Failure {
  status: 500 | 503;
  message: string;
}

/** Logs an error that nobody expected, and says what to tell the person. Redirects pass through. */
export function reportFailure(err: unknown): Failure {
  unstable_rethrow(err);
  log.error({ err }, "Request failed");
  return isOutage(err)
    ? { status: 503, message: "Commonplace cannot reach its database just now. Try again in a moment." }
    : {
        status: 500,
        message: "Something went wrong on the server. Try again, and if it lasts, tell whoever runs it.",
      };
}
