// A highlight as an export gives it and an import takes it.
import type { highlights } from "@/db/schema/highlights";

export type WholeHighlight = Omit<typeof highlights.$inferSelect, "userId" | "bookId" | "terms" | "importId">;

export type NewHighlight = Pick<WholeHighlight, "text" | "note" | "createdAt" | "date"> &
  Partial<WholeHighlight>;
