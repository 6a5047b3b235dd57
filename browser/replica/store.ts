// Keeps the rows and their packs. What is sealed is encrypted on its way in, and is out of sight until there is a vault.
import { fromJsonBytes, toJsonBytes } from "@/core/text/bytes";
import { decrypt, encrypt } from "../sealing/cipher";
import { NoReplica } from "./database";
import { Packs, placeIn, type Placing, type WordsPack } from "./packs";
import { emptyRow, isSealedRow, isUnsent, type Row } from "./row";
import { show, type Card } from "./shown";
import {
  emptyLists,
  inboxKey,
  type Change,
  type Encrypted,
  type Lists,
  type Meta,
  type Tables,
} from "./tables";
import type { Vault } from "./vault";

/** Runs work while no other tab runs any under that name. */
export type Lock = <T>(name: string, work: () => Promise<T>) => Promise<T>;

/** What one `update` may change. It puts rows back by `put`. */
export interface Batch {
  meta: Meta;
  rows: Map<string, Row>;
  /** Those that are there and cannot be read, which come empty and must not be put. */
  closed: Set<string>;
  put: (row: Row) => void;
  editLists: () => Lists;
  /** Whatever else is to be stored with the rows. */
  also: Change[];
}

export class Store {
  meta!: Meta;
  lists!: Lists;
  /** There while it is unlocked, and not before the sealed entries are among the cards. Locking ends the worker. */
  vault?: Vault;
  readonly cards: Map<string, Card>;
  private readonly packs: Packs;
  private memos = new Map<string, unknown>();

  constructor(
    readonly tables: Tables,
    readonly lock: Lock,
    private readonly onChange: () => void,
  ) {
    this.packs = new Packs(tables);
    this.cards = this.packs.cards;
  }

  get isInMemory(): boolean {
    return !this.meta.replicaId;
  }

  async create(facts: Pick<Meta, "replicaId" | "rescueTo" | "user">): Promise<void> {
    const counts = { stamp: 1, listsStamp: 1, rewinds: 0, packStamps: [], sealedPacks: {}, lastPacks: {} };
    await this.tables.create();
    await this.tables.write([
      ["meta", "lists", emptyLists()],
      ["meta", "meta", { ...facts, ...counts, cursor: null, isWhole: false, receipts: [], sealedUnsent: [] }],
    ]);
    await this.catchUp();
  }

  /** Takes in what other tabs have changed, or at first everything. */
  catchUp(): Promise<void> {
    return this.lock("write", () => this.read());
  }

  unlock(vault: Vault): Promise<void> {
    return this.lock("write", () => {
      this.packs.vault = vault;
      return this.read(true);
    });
  }

  /** Those not in the trash, newest first. */
  get live(): Card[] {
    return this.memo("live", () => this.packs.newestFirst().filter(({ deletedAt }) => !deletedAt));
  }

  /** In no order. */
  get trashed(): Card[] {
    return [...this.cards.values()].filter(({ deletedAt }) => deletedAt);
  }

  /** Worked out once for each state of the diary. */
  memo<T>(name: string, compute: () => T): T {
    if (!this.memos.has(name)) this.memos.set(name, compute());
    return this.memos.get(name) as T;
  }

  async rows(ids: string[]): Promise<Row[]> {
    return (await this.find(ids)).filter((row) => typeof row === "object");
  }

  /** Whether this is a sealed entry that cannot be read until the device is unlocked. */
  async isLocked(id: string): Promise<boolean> {
    if (this.vault || !this.meta.user.hasSealed) return false;
    const [[row], [deferred]] = await Promise.all([
      this.find([id]),
      this.tables.get("inbox", [inboxKey(this.meta.rewinds, id)]),
    ]);
    return row === "closed" || Boolean(deferred?.change.record);
  }

  /** The entries' lines of terms, which are read at the first search. */
  async words(): Promise<{ lines: Map<string, string>; packs: WordsPack[] }> {
    if (!this.packs.hasAllWords)
      await this.lock("write", async () => {
        await this.read();
        await this.packs.readWords(this.meta);
        this.memos.delete("words");
      });
    const packs = this.packs.words;
    return this.memo("words", () => ({
      packs,
      lines: new Map(packs.flatMap(({ lines }) => Object.entries(lines))),
    }));
  }

  /** All or nothing. A row that is not there comes empty, and one that is left with no entry is deleted. */
  update<T>(ids: string[], change: (batch: Batch) => T): Promise<T> {
    return this.lock("write", async () => {
      await this.read();
      const found = await this.find(ids);
      const rows = new Map(
        ids.map((id, at) => [id, typeof found[at] === "object" ? found[at] : emptyRow(id)]),
      );
      const closed = new Set(ids.filter((_, at) => found[at] === "closed"));
      const [meta, changed, also] = [structuredClone(this.meta), new Set<string>(), [] as Change[]];
      const edited: { lists?: Lists } = {};
      const result = change({
        ...{ meta, rows, closed, also },
        put(row) {
          if (closed.has(row.id)) throw new Error("A locked row must not be written over.");
          rows.set(row.id, row);
          changed.add(row.id);
        },
        editLists: () => (edited.lists ??= structuredClone(this.lists)),
      });
      if (
        changed.size + also.length > 0 ||
        edited.lists ||
        JSON.stringify(meta) !== JSON.stringify(this.meta)
      )
        await this.write(
          meta,
          edited.lists,
          [...changed].flatMap((id) => rows.get(id) ?? []),
          also,
        );
      return result;
    });
  }

  /** Undefined if it is under another keyring than the vault's, or there is no vault. */
  async decrypted<T>(place: string, { under, cipher }: Encrypted): Promise<T | undefined> {
    const { vault } = this;
    return under === vault?.keyringId
      ? (fromJsonBytes(await decrypt(vault.cipherKey, place, cipher)) as T)
      : undefined;
  }

  async encrypted(place: string, value: object, isUnsent: boolean): Promise<Encrypted> {
    const { keyringId, cipherKey } = this.vault as Vault;
    return { under: keyringId, cipher: await encrypt(cipherKey, place, toJsonBytes(value)), isUnsent };
  }

  private async find(ids: string[]): Promise<(Row | "closed" | undefined)[]> {
    const stored = ids.length > 0 ? await this.tables.get("rows", ids) : [];
    return Promise.all(
      stored.map(async (row, at) =>
        row && "cipher" in row
          ? ((await this.decrypted<Row>(`rows ${ids[at] ?? ""}`, row)) ?? "closed")
          : row,
      ),
    );
  }

  private async write(meta: Meta, lists: Lists | undefined, changed: Row[], also: Change[]): Promise<void> {
    meta.stamp++;
    if (lists) meta.listsStamp = meta.stamp;
    const [placings, sealedUnsent] = [[] as Placing[], new Set(meta.sealedUnsent)];
    const rows = changed.map(async (before): Promise<Change> => {
      const { id, pack } = before;
      const shown = show(before, meta.user.dayEndsAt);
      const under = isSealedRow(before, lists ?? this.lists) ? this.vault?.keyringId : undefined;
      const stays = shown && pack !== undefined && meta.sealedPacks[pack] === under;
      if (pack !== undefined && !stays) placings.push({ id, pack });
      sealedUnsent.delete(id);
      if (!shown) return ["rows", id];

      const row = { ...shown.row, pack: stays ? pack : placeIn(meta, under, shown.words.length) };
      placings.push({
        id,
        pack: row.pack,
        card: { ...shown.card, isSealed: under ? true : undefined },
        words: shown.words,
      });
      if (under && isUnsent(row)) sealedUnsent.add(id);
      // What is unsent of a copy in memory goes to the disk, where nothing of it may be in the clear.
      const isEncrypted = under ?? (this.isInMemory && this.vault && isUnsent(row));
      return ["rows", id, isEncrypted ? await this.encrypted(`rows ${id}`, row, isUnsent(row)) : row];
    });
    meta.sealedUnsent = [...sealedUnsent];
    const [rowChanges, packs] = await Promise.all([Promise.all(rows), this.packs.rewrite(meta, placings)]);

    const listChanges: Change[] = lists ? [["meta", "lists", lists]] : [];
    // What is only on this device must be on its disk before anyone is told so.
    const isStrict = changed.some(({ draft }) => draft);
    await this.tables.write(
      [...rowChanges, ...packs.changes, ...also, ...listChanges, ["meta", "meta", meta]],
      isStrict,
    );
    packs.adopt();
    this.adopt(meta, lists);
  }

  private async read(inAnyCase = false): Promise<void> {
    const [meta] = (await this.tables.get("meta", ["meta"])) as [Meta?];
    if (!meta) throw new NoReplica();
    const known = this.meta as Meta | undefined;
    if (meta.stamp === known?.stamp && !inAnyCase) return;
    const [lists, adoptPacks] = await Promise.all([
      meta.listsStamp === known?.listsStamp ? [] : (this.tables.get("meta", ["lists"]) as Promise<Lists[]>),
      this.packs.readCards(meta),
    ]);
    adoptPacks();
    this.vault = this.packs.vault;
    this.adopt(meta, lists[0]);
  }

  private adopt(meta: Meta, lists = this.lists): void {
    Object.assign(this, { meta, lists, memos: new Map() });
    this.onChange();
  }
}
