// A box is a standard age file. All that is sealed, and every key, is kept as one.
import { Decrypter, Encrypter, generateX25519Identity, identityToRecipient, Stanza } from "age-encryption";
import { uuidOf } from "../input/ids";
import { hexOf } from "../text/bytes";

/** `age` passes over a stanza of a type that it does not know, and its header's MAC covers it all the same. */
const LABEL = "commonplace";

export const UNREADABLE_BOXES = ["damaged", "swapped", "replayed", "newer"] as const;
export type WhyUnreadable = (typeof UNREADABLE_BOXES)[number];

export class UnreadableBox extends Error {
  override name = "UnreadableBox";

  constructor(readonly why: WhyUnreadable) {
    super(`The box cannot be read: ${why}.`);
  }
}

/** Its public half never leaves the device, which is what keeps anyone else from making a box that it opens. */
export class Key {
  private readonly decrypter = new Decrypter();

  private constructor(
    readonly secret: string,
    private readonly recipient: string,
  ) {
    this.decrypter.addIdentity(secret);
  }

  static async generate(): Promise<Key> {
    return Key.of(await generateX25519Identity());
  }

  /** It throws unless this is an `AGE-SECRET-KEY-1…`. */
  static async of(secret: string): Promise<Key> {
    return new Key(secret, await identityToRecipient(secret));
  }

  /** A `label` is for content that cannot name itself, as a photo cannot. */
  seal(content: Uint8Array | string, label?: string): Promise<Uint8Array> {
    const encrypter = new Encrypter();
    encrypter.addRecipient(this.recipient);
    if (label) encrypter.addRecipient({ wrapFileKey: () => [new Stanza([LABEL, label], new Uint8Array())] });
    return encrypter.encrypt(content);
  }

  async open(box: Uint8Array, label?: string): Promise<Uint8Array> {
    const content = await this.decrypter.decrypt(box).catch(() => undefined);
    if (!content) throw new UnreadableBox("damaged");
    const [header = ""] = new TextDecoder().decode(box.subarray(0, 400)).split("\n--- ");
    if (label && !header.includes(`\n-> ${LABEL} ${label}\n`)) throw new UnreadableBox("swapped");
    return content;
  }

  /** So many bits for one purpose, from which nothing follows about the key or about another purpose. */
  async derive(purpose: string): Promise<ArrayBuffer> {
    const bytes = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
    const material = await crypto.subtle.importKey("raw", bytes(this.secret), "HKDF", false, ["deriveBits"]);
    const recipe = { name: "HKDF", hash: "SHA-256", salt: bytes(LABEL), info: bytes(purpose) };
    return crypto.subtle.deriveBits(recipe, material, 256);
  }

  /** The same for the same name, and of no meaning to anyone without the key. */
  async idOf(name: string): Promise<string> {
    const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(name));
    return uuidOf(hexOf(await this.derive(`id ${hexOf(digest)}`)));
  }
}
