import { invalid, type Invalid } from "../../input/result";

/** Why a file cannot be read, as a phrase that follows "The file". It never quotes the file's text. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly tooLarge = false,
  ) {
    super(reason);
  }
}

/** Any other error is thrown on. */
export function refusalOf(error: unknown): Invalid {
  if (error instanceof Unreadable) return { ...invalid({ file: [error.message] }), tooLarge: error.tooLarge };
  throw error;
}
