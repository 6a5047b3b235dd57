import { unstable_rethrow } from "next/navigation";
import { outageOf, type Outage } from "@/domain/upkeep/health";
import { log } from "@/runtime/log";

export interface Failure {
  status: 500 | 503;
  message: string;
}

const OUTAGES: Record<Outage, string> = {
  unreachable: "Commonplace cannot reach its database just now. Try again in a moment.",
  disk_full: "The server’s disk is full, so nothing can be saved. Tell whoever runs it.",
};

/** Logs an error that nobody expected, and says what to tell the person. Redirects pass through. */
export function reportFailure(err: unknown): Failure {
  unstable_rethrow(err);
  const outage = outageOf(err);
  log.error({ err }, outage === "disk_full" ? "Request failed: the disk is full" : "Request failed");
  return outage
    ? { status: 503, message: OUTAGES[outage] }
    : {
        status: 500,
        message: "Something went wrong on the server. Try again, and if it lasts, tell whoever runs it.",
      };
}
