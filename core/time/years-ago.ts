import { counted } from "../text/plain";

export function yearsAgo(date: string, today: string): string {
  return `${counted(Number(today.slice(0, 4)) - Number(date.slice(0, 4)), "year")} ago`;
}
