/** An id as we write it, to go into a pattern. */
export const ID = String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`;
const UUID = new RegExp(`^${ID}$`, "i");

export function isId(value: string): boolean {
  return UUID.test(value);
}

/** From the first 32 digits of a hash. */
export function uuidOf(hex: string): string {
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}
