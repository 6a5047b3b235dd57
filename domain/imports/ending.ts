import type { imports } from "@/db/schema/imports";

export type Import = typeof imports.$inferSelect;

/** What a job leaves in its import's row. */
export type Ending = Pick<Import, "status"> & Partial<Import>;

export function failure(error: string): Ending {
  return { status: "failed", error };
}
