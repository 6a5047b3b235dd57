import { uuidOf } from "../../input/ids";
import type { EntryRecord } from "../record";

/** SHA-256, plain and keyed by the secret, both in hex. */
export interface Hashes {
  digest: (content: string | Uint8Array) => string;
  keyed: (text: string) => string;
}

const TWINS_REMEMBERED = 100_000;

/**
 * An imported record's id follows from what the file says of it, so that importing it again finds it there. The
 * user's own secret goes in too, or anyone could ask whether an entry of a guessed text exists.
 */
export class Identities {
  private readonly twins = new Map<string, number>();

  constructor(private readonly hashes: Hashes) {}

  idOf(key: string): string {
    return uuidOf(this.hashes.keyed(key));
  }

  idOfPhoto(bytes: Uint8Array): string {
    return this.idOf(`photo ${this.hashes.digest(bytes)}`);
  }

  /** Day One writes in capitals and with no dashes what we write as a UUID. */
  idOfSource(sourceId: string): string {
    return this.idOf(`source ${sourceId.replaceAll("-", "").toLowerCase()}`);
  }

  /** To be asked of every record in turn: two that are alike in one file are two entries. */
  identify(record: EntryRecord): { id: string; fingerprint: string } {
    const { when, title = "", content, mood = "", tags = [], sourceId } = record;
    const moment = "instant" in when ? when.instant.getTime() : `${when.date} ${when.time ?? ""}`;
    const words = [
      moment,
      title.trim(),
      content,
      mood.trim(),
      tags
        .map((tag) => tag.trim())
        .filter(Boolean)
        .sort(),
    ];
    // Where the words are all there is to know it by, it is the same entry with its files or without.
    const files = sourceId && record.media?.filter(({ file }) => file).length;
    const fingerprint = Buffer.from(this.hashes.digest(JSON.stringify([words, files]).normalize()), "hex")
      .toString("base64", 0, 16)
      .replace(/[+/=]/g, (sign) => ({ "+": "-", "/": "_" })[sign] ?? "");

    const key = sourceId || fingerprint;
    const earlier = this.twins.get(key) ?? 0;
    if (this.twins.size >= TWINS_REMEMBERED) this.twins.clear();
    this.twins.set(key, earlier + 1);
    return {
      fingerprint,
      id: sourceId && !earlier ? this.idOfSource(sourceId) : this.idOf(`${key} ${earlier}`),
    };
  }
}

/** The id that a record had here, if it comes from one of our exports. */
export function asOwnId(sourceId = ""): string | undefined {
  const parts = /^([\da-f]{8})(\w{4})(\w{4})(\w{4})(\w{12})$/.exec(
    sourceId.replaceAll("-", "").toLowerCase(),
  );
  return parts && /^[\da-f]+$/.test(parts[0]) ? parts.slice(1).join("-") : undefined;
}
