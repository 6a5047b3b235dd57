/** How a book's pages are set on this device. The cookie holds the chosen words, so that the first paint has them. */
export const TYPE_COOKIE = "type";

export const TYPE_CHOICES = {
  size: ["small", "usual", "large", "largest"],
  width: ["narrow", "usual", "wide"],
  spacing: ["tight", "usual", "open"],
};

export type TypeChoices = Record<keyof typeof TYPE_CHOICES, string>;

export function typeChoicesOf(cookie = ""): TypeChoices {
  const chosen = (name: keyof TypeChoices, at: number): string =>
    TYPE_CHOICES[name].find((one) => one === cookie.split(".")[at]) ?? "usual";
  return { size: chosen("size", 0), width: chosen("width", 1), spacing: chosen("spacing", 2) };
}
