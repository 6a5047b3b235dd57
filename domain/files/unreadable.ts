/** Why a file cannot be read, as a phrase that follows "The file". It never quotes the file's text. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly tooLarge = false,
  ) {
    super(reason);
  }
}
