import { createHmac } from "node:crypto";
import type { EntryRecord } from "@/core/formats/record";
import { digest } from "../access/digest";

const TWINS_REMEMBERED = 100_000;

/**
 * An imported record's id follows from what the file says of it, so that importing it again finds it there. The
 * user's own secret goes in too, or anyone could ask whether an entry of a guessed text exists.
 */
export class Identities {
  private readonly twins = new Map<string, number>();

  constructor(private readonly secret: string) {}

  idOf(key: string): string {
    const hex = createHmac("sha256", this.secret).update(key).digest("hex");
    return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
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
    const fingerprint = digest(JSON.stringify([words, files]).normalize()).toString("base64url", 0, 16);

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
