export const JOURNAL_COLORS = ["rust", "ochre", "moss", "teal", "blue", "plum", "rose", "slate"] as const;

export interface Journal {
  id: string;
  name: string;
  color: string;
  isDefault: boolean;
}
