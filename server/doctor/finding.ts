/** One line of the doctor's. It never holds a secret. */
export interface Finding {
  state: "sound" | "fault" | "unchecked";
  text: string;
}

/** How long another server gets to answer. */
export const PATIENCE_MS = 8000;

export const sound = (text: string): Finding => ({ state: "sound", text });

/** What is wrong, and then the cure. */
export const fault = (text: string): Finding => ({ state: "fault", text });

export const unchecked = (text: string): Finding => ({ state: "unchecked", text });

export function timeOf(date: Date): string {
  return `${date.toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
