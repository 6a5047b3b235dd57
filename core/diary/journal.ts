import type { Seal } from "../sealing/records";

export const JOURNAL_COLORS = ["rust", "ochre", "moss", "teal", "blue", "plum", "rose", "slate"] as const;

export interface Journal {
  id: string;
  name: string;
  color: string;
  isDefault: boolean;
  /** Null for a plain journal. */
  seal: Seal | null;
}
