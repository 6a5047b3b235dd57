// Keeps the rows, and in packs beside them the cards and lines of terms that are too many to read one by one.
import { NoReplica, type Connection, type Lists, type Meta } from "./database";
import { emptyRow, type Row } from "./row";
import { show, type Card } from "./shown";

/** Runs work while no other tab runs any under that name. */
export type Lock = <T>(name: string, work: () => Promise<T>) => Promise<T>;

/** Each change rewrites its pack. */
const PACK = { rows: 100, characters: 300_000 };

interface WordsPack {
  lines: Record<string, string>;
  /** Each of their terms once. */
  vocabulary: string;
}

/** What one `update` may change. It puts rows back by `put`. */
export interface Batch {
  meta: Meta;
  rows: Map<string, Row>;
  put: (row: Row) => void;
  editLists: () => Lists;
}

export class Store {
  meta!: Meta;
  lists!: Lists;
  readonly cards = new Map<string, Card>();
  private readonly packs: { stamp: number; cards: Card[]; words?: WordsPack }[] = [];
  private sorted: Card[] = [];
  private added: Card[] = [];
  private memos = new Map<string, unknown>();

  constructor(
    readonly connection: Connection,
    private readonly lock: Lock,
    private readonly onChange: () => void,
  ) {}

  async create(facts: Pick<Meta, "replicaId" | "rescueTo" | "user">): Promise<void> {
    const counts = { stamp: 1, listsStamp: 1, packStamps: [], lastPack: { ...PACK }, rewinds: 0 };
    await this.connection.create();
    await this.connection.run(async (database) => {
      const { store, done } = database.transaction("meta", "readwrite");
      await Promise.all([
        store.put(emptyLists(), "lists"),
        store.put({ ...facts, ...counts, cursor: null, isWhole: false, receipts: [] }, "meta"),
        done,
      ]);
    });
    await this.catchUp();
  }

  /** Takes in what other tabs have changed, or at first everything. */
  catchUp(): Promise<void> {
    return this.lock("write", () => this.read());
  }

  /** Those not in the trash, newest first. */
  get live(): Card[] {
    return this.memo("live", () => {
      // Nearly in order already, which the sort is quick at.
      this.sorted = [...this.sorted, ...this.added]
        .filter((card) => this.cards.get(card.id) === card)
        .sort((a, b) => (a.key < b.key ? 1 : -1));
      this.added = [];
      return this.sorted.filter(({ deletedAt }) => !deletedAt);
    });
  }

  /** Worked out once for each state of the diary. */
  memo<T>(name: string, compute: () => T): T {
    if (!this.memos.has(name)) this.memos.set(name, compute());
    return this.memos.get(name) as T;
  }

  rows(ids: string[]): Promise<Row[]> {
    return this.connection.run(async (database) => {
      const { store } = database.transaction("rows");
      return (await Promise.all(ids.map((id) => store.get(id)))).filter((row) => row !== undefined);
    });
  }

  /** The entries' lines of terms, which are read at the first search. */
  async words(): Promise<{ lines: Map<string, string>; packs: WordsPack[] }> {
    if (this.packs.some(({ words }) => !words))
      await this.lock("write", () => this.read().then(() => this.readWords([...this.packs.keys()])));
    const packs = this.packs.flatMap(({ words }) => words ?? []);
    return this.memo("words", () => ({
      packs,
      lines: new Map(packs.flatMap(({ lines }) => Object.entries(lines))),
    }));
  }

  /** All or nothing. A row that is not there comes empty, and one that is left with no entry is deleted. */
  update<T>(ids: string[], change: (batch: Batch) => T): Promise<T> {
    return this.lock("write", async () => {
      await this.read();
      const rows = new Map([...ids.map(emptyRow), ...(await this.rows(ids))].map((row) => [row.id, row]));
      const [meta, changed] = [structuredClone(this.meta), new Set<string>()];
      const edited: { lists?: Lists } = {};
      const result = change({
        ...{ meta, rows },
        put: (row) => void (rows.set(row.id, row), changed.add(row.id)),
        editLists: () => (edited.lists ??= structuredClone(this.lists)),
      });
      if (changed.size > 0 || edited.lists || JSON.stringify(meta) !== JSON.stringify(this.meta))
        await this.write(
          meta,
          edited.lists,
          [...changed].flatMap((id) => rows.get(id) ?? []),
        );
      return result;
    });
  }

  private async write(meta: Meta, lists: Lists | undefined, changed: Row[]): Promise<void> {
    meta.stamp++;
    if (lists) meta.listsStamp = meta.stamp;
    const results = changed.map((before) => {
      const shown = show(before, meta.user.dayEndsAt);
      if (shown) shown.row.pack ??= placeIn(meta, shown.words.length);
      return { id: before.id, pack: shown?.row.pack ?? before.pack, shown };
    });
    const numbers = [...new Set(results.flatMap(({ pack }) => pack ?? []))];
    const hadWords = this.packs.length > 0 && this.packs.every(({ words }) => words);
    await this.readWords(numbers);
    const packs = numbers.map((number) => {
      const { cards = [], words } = this.packs[number] ?? {};
      const [byId, lines] = [
        new Map(cards.map((card) => [card.id, card])),
        new Map(Object.entries(words?.lines ?? {})),
      ];
      for (const { id, shown } of results.filter(({ pack }) => pack === number))
        if (shown) {
          byId.set(id, shown.card);
          lines.set(id, shown.words);
        } else for (const map of [byId, lines]) map.delete(id);
      meta.packStamps[number] = meta.stamp;
      const vocabulary = [...new Set([...lines.values()].join("").split(" "))].join(" ");
      return {
        number,
        cards: encode([...byId.values()]),
        words: encode({ lines: Object.fromEntries(lines), vocabulary }),
      };
    });

    await this.connection.run(async (database) => {
      // What is only on this device must be on its disk before anyone is told so.
      const durability = changed.some(({ draft }) => draft) ? "strict" : "default";
      const writing = database.transaction(["meta", "rows", "cards", "words"], "readwrite", { durability });
      const rows = writing.objectStore("rows");
      await Promise.all([
        writing.done,
        ...results.map(({ id, shown }) => (shown ? rows.put(shown.row, id) : rows.delete(id))),
        ...packs.flatMap(({ number, ...parts }) =>
          (["cards", "words"] as const).map((part) => writing.objectStore(part).put(parts[part], number)),
        ),
        lists && writing.objectStore("meta").put(lists, "lists"),
        writing.objectStore("meta").put(meta, "meta"),
      ]);
    });
    for (const { number, cards, words } of packs)
      this.setPack(number, meta.stamp, cards, hadWords && meta.isWhole ? words : undefined);
    this.adopt(meta, lists);
  }

  private async read(): Promise<void> {
    const found = await this.connection.run(async (database) => {
      const reading = database.transaction(["meta", "cards"]);
      const meta = (await reading.objectStore("meta").get("meta")) as Meta | undefined;
      if (!meta) throw new NoReplica();
      const known = this.meta as Meta | undefined;
      if (meta.stamp === known?.stamp) return undefined;
      const stale = [...meta.packStamps.keys()].filter(
        (number) => this.packs[number]?.stamp !== meta.packStamps[number],
      );
      const cards = reading.objectStore("cards");
      const [lists, packs] = await Promise.all([
        meta.listsStamp === known?.listsStamp ? undefined : reading.objectStore("meta").get("lists"),
        known ? Promise.all(stale.map((number) => cards.get(number))) : cards.getAll(),
      ]);
      return { meta, lists: lists as Lists | undefined, stale, packs };
    });
    if (!found) return;
    for (const [at, number] of found.stale.entries())
      this.setPack(number, found.meta.packStamps[number] ?? 0, found.packs[at]);
    this.adopt(found.meta, found.lists);
  }

  private async readWords(numbers: number[]): Promise<void> {
    await this.connection.run(async (database) => {
      const { store } = database.transaction("words");
      const missing = numbers.filter((number) => this.packs[number] && !this.packs[number].words);
      await Promise.all(
        missing.map(async (number) =>
          Object.assign(this.packs[number] ?? {}, { words: decode(await store.get(number)) }),
        ),
      );
    });
    this.memos.delete("words");
  }

  private setPack(number: number, stamp: number, bytes: Uint8Array | undefined, words?: Uint8Array): void {
    const cards = (decode(bytes) ?? []) as Card[];
    const earlier = new Set(this.packs[number]?.cards);
    for (const card of cards) this.cards.set(card.id, card);
    // One that was deleted and has come back is in a later pack.
    for (const card of earlier) if (this.cards.get(card.id) === card) this.cards.delete(card.id);
    this.added.push(...cards);
    this.packs[number] = { stamp, cards, words: decode(words) as WordsPack | undefined };
  }

  private adopt(meta: Meta, lists = this.lists): void {
    Object.assign(this, { meta, lists, memos: new Map() });
    this.onChange();
  }
}

export function emptyLists(): Lists {
  return { journal: {}, template: {}, tag: {}, book: {} };
}

function placeIn(meta: Meta, characters: number): number {
  if (meta.lastPack.rows >= PACK.rows || meta.lastPack.characters >= PACK.characters) {
    meta.packStamps.push(meta.stamp);
    meta.lastPack = { rows: 0, characters: 0 };
  }
  meta.lastPack = { rows: meta.lastPack.rows + 1, characters: meta.lastPack.characters + characters };
  return meta.packStamps.length - 1;
}

function encode(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

function decode(bytes: Uint8Array | undefined): unknown {
  return bytes && JSON.parse(new TextDecoder().decode(bytes));
}
