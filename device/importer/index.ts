// Imports a file into a sealed journal, by the server's own readers. A bundle of its own, which the worker loads when asked.
import type { ImportOrder, ImportReport } from "@/browser/sealing/import-report";
import type { Keys } from "@/browser/sealing/keys";
import { moveIn } from "@/browser/sealing/moves";
import { smallerCopyOf } from "@/browser/sealing/photo-copies";
import type { Source } from "@/browser/sealing/sources";
import { Stopped, valueOf } from "@/browser/sealing/stopped";
import { Unreadable } from "@/core/formats/files/unreadable";
import { fitToLimits } from "@/core/formats/fit-to-limits";
import { asOwnId, Identities } from "@/core/formats/importing/identities";
import { prepareEntry, type Prepared } from "@/core/formats/importing/prepare-entry";
import { previewOf } from "@/core/formats/importing/preview";
import { readRecords, whyNoEntries } from "@/core/formats/importing/read-records";
import type { Shrink } from "@/core/formats/importing/samples";
import { READING_FORMATS } from "@/core/formats/recognising/formats";
import { withRecognised, type Recognised } from "@/core/formats/recognising/recognise";
import { AmbiguousDate, BAD_DATE, IN_OWN_TRASH, skipped, type EntryRecord } from "@/core/formats/record";
import { toBase64 } from "@/core/text/bytes";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { bytesOfBlob } from "./blob-bytes";
import { HeldMedia } from "./media-store";

const SENT_AT_ONCE = 4;

export async function importSealed(
  keys: Keys,
  order: ImportOrder,
  onProgress: (share: number) => void,
): Promise<ImportReport> {
  const { file, journalId, timeZone, dateOrder } = order;
  const report: ImportReport = { ids: [], duplicates: 0, warnings: [] };
  const secret = new Uint8Array(await (await keys.keyOf(journalId)).key.derive("import"));
  const newIdentities = (): Identities =>
    new Identities({
      digest: (content) => bytesToHex(sha256(typeof content === "string" ? utf8ToBytes(content) : content)),
      keyed: (text) => bytesToHex(hmac(sha256, secret, utf8ToBytes(text))),
    });
  const identities = newIdentities();
  const { cards, lists } = keys.link.store;
  const ownBooks = new Set(Object.keys(lists.book));
  const sending: Promise<void>[] = [];
  // Entries of one minute keep their order by being a millisecond apart.
  let madeAt = Date.now();

  async function take(record: EntryRecord): Promise<void> {
    const { id } = identities.identify(record);
    const warnings = [...(record.warnings ?? [])];
    const fitted = fitToLimits(record, timeZone, (text) => warnings.push(text));
    if (!fitted) return void report.warnings.push(skipped(record.where, BAD_DATE).text);
    const where = `${record.where} (${fitted.date})`;
    const twin = cards.get(id) ?? cards.get(asOwnId(record.sourceId) ?? "");
    if (twin?.deletedAt && !record.own?.trashed) report.warnings.push(skipped(where, IN_OWN_TRASH).text);
    report.duplicates += Number(Boolean(twin));
    if (twin) return;

    const store = new HeldMedia(identities);
    const prepared = await prepareEntry({ store, identities, ownBooks }, record, fitted, (text) =>
      warnings.push(text),
    );
    const sent = moveIn(keys, sourceOf(prepared, store, id, journalId, new Date(madeAt++)), journalId).then(
      (reply) => {
        if (reply.current ?? reply.status === 404) {
          report.duplicates++;
          return;
        }
        valueOf(reply);
        report.ids.push(id);
        report.warnings.push(...new Set(warnings.map((text) => `${where}: ${text}.`)));
      },
    );
    sent.catch(() => undefined);
    sending.push(sent);
    // A reader may reuse what it holds of this record, once it is asked for the next.
    if (store.held.size + prepared.history.length > 0) await sent;
    if (sending.length >= SENT_AT_ONCE) await sending.shift();
  }

  async function read(recognised: Recognised): Promise<void> {
    const { source, format } = recognised;
    report.format = format.name;
    if (READING_FORMATS.includes(format))
      throw new Unreadable(
        `is from ${format.name}, and belongs in the library, which is not sealed. Import it without sealing`,
      );
    if (!order.isConfirmed) {
      const preview = await previewOf(() => readRecords(recognised, dateOrder), {
        timeZone,
        identities: newIdentities(),
        countKnown: (entries) =>
          entries.filter(({ id, ownId = "" }) => cards.has(id) || cards.has(ownId)).length,
        shrink,
      });
      // With nothing to confirm, it goes on to its report, which says why.
      if (preview.entries > 0) return void (report.preview = preview);
    }
    for await (const record of readRecords(recognised, dateOrder)) {
      if (record.kind === "entry") await take(record);
      else if (record.kind === "warning") report.warnings.push(record.text);
      else if (
        record.kind === "book" ||
        record.kind === "template" ||
        (record.kind === "sealed" && record.part === "keyring")
      )
        report.warnings.push(
          skipped(record.where, "it is no plain entry. The server’s own import takes it").text,
        );
      onProgress(source.seen / (source.size || 1));
    }
    await Promise.all(sending);
    if (report.ids.length + report.duplicates === 0) report.error = whyNoEntries(format);
  }

  try {
    await withRecognised(bytesOfBlob(file), file.name, read);
  } catch (error) {
    await Promise.allSettled(sending);
    if (error instanceof AmbiguousDate) report.ambiguousDate = error.example;
    else report.error = causeOf(error);
  }
  return report;
}

const shrink: Shrink = async (picture) => {
  const small = await smallerCopyOf(new Blob([picture as BlobPart]), "thumbnail");
  if (!small) return undefined;
  const { width, height } = await createImageBitmap(small);
  return {
    url: `data:${small.type};base64,${toBase64(new Uint8Array(await small.arrayBuffer()))}`,
    width,
    height,
  };
};

function sourceOf(
  prepared: Prepared,
  { held }: HeldMedia,
  id: string,
  journalId: string,
  madeAt: Date,
): Source {
  const { history, trashed, afterMidnight = false, createdAt = madeAt, updatedAt = madeAt } = prepared;
  const isRemoved = (one: { id: string }): boolean =>
    (prepared.photos.get(one.id) ?? prepared.attachments.get(one.id)) === "removed";
  const all = [...held.values()].map(({ media }) => media);
  const shown = all.filter((one) => !isRemoved(one));
  return {
    entry: {
      ...{ ...prepared, id, journalId, afterMidnight, version: 0, sitting: null, tags: [], wordCount: 0 },
      ...{
        createdAt: createdAt.toISOString(),
        updatedAt: updatedAt.toISOString(),
        deletedAt: trashed ? madeAt.toISOString() : null,
      },
      photos: shown.filter((one) => "width" in one),
      attachments: shown.filter((one) => "name" in one),
    },
    removed: all.filter(isRemoved),
    async *history() {
      // They count up to 0, as those of any import do.
      for (const [at, { title, savedAt, read }] of history.toReversed().entries())
        yield { version: 0 - at, title, savedAt, content: await read() };
    },
    copyOf: (media, copy) => Promise.resolve((copy === "original" && held.get(media.id)?.file) || null),
  };
}

function causeOf(error: unknown): string {
  if (error instanceof Unreadable) return `The file ${error.message}.`;
  const again = "Import the file again, and it goes on where it stopped.";
  if (!(error instanceof Stopped)) return `This browser could not read all of it. ${again}`;
  return error.problem.kind === "refused"
    ? `The server refused an entry: ${error.problem.message}`
    : `The server is out of reach, or your log-in has ended. ${again}`;
}
