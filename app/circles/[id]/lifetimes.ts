export const LIFETIMES: Record<number, string> = { 1: "a day", 7: "a week", 30: "a month" };
