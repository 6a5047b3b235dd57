import { Key } from "@/core/sealing/box";
import { openEntry, sealEntry } from "@/core/sealing/entry-box";
import { newJournalKey, newKeyring, openJournalKey, openKeyring } from "@/core/sealing/keys";
import { fromBase64, toBase64 } from "@/core/text/bytes";
import fc from "fast-check";
import { randomUUID } from "node:crypto";
import { expect, test, vi } from "vitest";
import { parse } from "yaml";
import { BOXED } from "../support/boxes";
import "../support/seed";

const account = await Key.generate();
const newJournal = async () => openJournalKey(account, await newJournalKey(account, randomUUID()));
const [journal, id] = [await newJournal(), randomUUID()];
const textIn = async (box) => new TextDecoder().decode(await journal.key.open(fromBase64(box)));

test("whatever an entry holds comes back out of its box, padded, with front matter that YAML reads", async () => {
  const text = fc
    .array(
      fc.oneof(
        fc.string({ unit: "grapheme" }),
        fc.constantFrom("\n---\n", "\r\n", '"', "\u2028", "\ufeff", "id: 1"),
      ),
    )
    .map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(
      fc.record({ title: text, content: text, pickedTags: fc.array(text), version: fc.integer() }),
      async (fields) => {
        const entry = { ...BOXED, ...fields, id };
        const box = await sealEntry(journal, entry);
        expect(await openEntry(journal, { ...entry, box })).toEqual(entry);
        expect((await journal.key.open(fromBase64(box))).length % 512).toBe(0);
        expect(parse((await textIn(box)).split("\n---\n")[0])).toMatchObject({ id, title: fields.title });
      },
    ),
    { numRuns: 60 },
  );
});

test("a box that is damaged, swapped, replayed, forged or of a later format is told from a good one", async () => {
  const box = await sealEntry(journal, { ...BOXED, id, version: 2 });
  const flipped = fromBase64(box).map((byte, at, all) => (at === all.length - 20 ? byte ^ 1 : byte));
  const later = await journal.key.seal((await textIn(box)).replace("format: 1", "format: 2"));
  for (const [why, record, key = journal] of [
    ["damaged", { box: toBase64(flipped) }],
    ["damaged", { box: box.slice(0, 400) }],
    ["damaged", {}, await newJournal()],
    ["swapped", { id: randomUUID() }],
    ["swapped", {}, { ...journal, sealedAs: randomUUID() }],
    ["swapped", { box: toBase64(await journal.key.seal("A file")) }],
    ["replayed", { version: 3 }],
    ["newer", { box: toBase64(later) }],
  ])
    await expect(openEntry(key, { id, version: 2, box, ...record })).rejects.toMatchObject({ why });
});

test("a file opens only under its own id, which cannot be changed", async () => {
  const box = await journal.key.seal("A photo", "one");
  expect(String(Buffer.from(await journal.key.open(box, "one")))).toBe("A photo");
  await expect(journal.key.open(box, "two")).rejects.toMatchObject({ why: "swapped" });
  const relabelled = Buffer.from(
    Buffer.from(box).toString("latin1").replace("commonplace one", "commonplace two"),
    "latin1",
  );
  await expect(journal.key.open(relabelled, "two")).rejects.toMatchObject({ why: "damaged" });
});

test("a passphrase opens composed or not, and so does the recovery key as it is copied from paper", async () => {
  const keyring = await newKeyring(account, "man\u0303ana");
  const byHand = account.secret.toLowerCase().replace(/.{20}/g, "$&\n");
  for (const typed of ["ma\u00f1ana", byHand])
    expect((await openKeyring(keyring, typed)).secret).toBe(account.secret);
  expect(await openKeyring(keyring, "manana")).toBe("wrong");
  expect(await openKeyring(keyring, (await Key.generate()).secret)).toBe("wrong");
  expect(await openKeyring(keyring, account.secret.slice(0, -1))).toBe("mistyped");
  expect(await openKeyring({ ...keyring, key: keyring.key.slice(0, 100) }, "ma\u00f1ana")).toBe("damaged");

  // A device that cannot give scrypt its 128 MB.
  const construct = (made, args, kind) => {
    if (args[0] > 2 ** 24) throw new RangeError("Array buffer allocation failed");
    return Reflect.construct(made, args, kind);
  };
  vi.stubGlobal("Int32Array", new Proxy(Int32Array, { construct }));
  expect(await openKeyring(keyring, "ma\u00f1ana").finally(() => vi.unstubAllGlobals())).toBe("noMemory");
});
