/** Whose diary a screen shows, and how they like it shown. */
export interface User {
  readonly userId: string;
  readonly email: string;
  readonly confirmed: boolean;
  readonly timeZone: string;
  /** The hour until which the night still counts to the day before. */
  readonly dayEndsAt: number;
  /** Sunday is 0. */
  readonly weekStart: number;
  readonly hour12: boolean;
  /** Whether the editor shows the bare text, marks and all. */
  readonly showMarkdown: boolean;
  /** Whether there is a sealed journal, which a screen leaves out unless it is unlocked. */
  readonly hasSealed: boolean;
  /** How many changes their data had seen when the page was drawn. */
  readonly revision: number;
  readonly theme: "system" | "light" | "dark";
}

/** Without whatever else a scope has, which is not for a browser. */
export function userOf(user: User): User {
  const { userId, email, confirmed, timeZone, dayEndsAt, weekStart, hour12, showMarkdown, theme, revision } =
    user;
  return {
    userId,
    email,
    confirmed,
    timeZone,
    dayEndsAt,
    weekStart,
    hour12,
    showMarkdown,
    theme,
    revision,
    hasSealed: user.hasSealed,
  };
}
