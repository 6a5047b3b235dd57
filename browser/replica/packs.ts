// Cards and lines of terms are too many to read one by one, so they are kept in packs. Sealed ones have packs of their own.
import { fromJsonBytes, toJsonBytes } from "@/core/text/bytes";
import { decrypt, encrypt } from "../sealing/cipher";
import type { Card } from "./shown";
import type { Change, Meta, Tables } from "./tables";
import type { Vault } from "./vault";

/** Each change rewrites its pack. */
const PACK = { rows: 100, characters: 300_000 };

export interface WordsPack {
  lines: Record<string, string>;
  /** Each of their terms once. */
  vocabulary: string;
}

/** A row's place in a pack, or with no card its leaving one. */
export interface Placing {
  id: string;
  pack: number;
  card?: Card;
  words?: string;
}

export class Packs {
  readonly cards = new Map<string, Card>();
  vault?: Vault;
  private readonly held = new Map<number, { stamp: number; cards: Card[]; words?: WordsPack }>();
  private sorted: Card[] = [];
  private added: Card[] = [];

  constructor(private readonly tables: Tables) {}

  get hasAllWords(): boolean {
    return [...this.held.values()].every(({ words }) => words);
  }

  get words(): WordsPack[] {
    return [...this.held.values()].flatMap(({ words }) => words ?? []);
  }

  newestFirst(): Card[] {
    // Nearly in order already, which the sort is quick at.
    this.sorted = [...this.sorted, ...this.added]
      .filter((card) => this.cards.get(card.id) === card)
      .sort((a, b) => (a.key < b.key ? 1 : -1));
    this.added = [];
    return this.sorted;
  }

  /** Reads those that have changed, and that it has the key to. Gives the function that takes them in. */
  async readCards(meta: Meta): Promise<() => void> {
    const stale = [...meta.packStamps.keys()].filter(
      (number) =>
        this.held.get(number)?.stamp !== meta.packStamps[number] &&
        [undefined, this.vault?.keyringId].includes(meta.sealedPacks[number]),
    );
    const packs = await this.read("cards", meta, stale);
    return () => stale.forEach((number, at) => this.set(number, meta.packStamps[number] ?? 0, packs[at]));
  }

  async readWords(meta: Meta, numbers = [...this.held.keys()]): Promise<void> {
    const missing = numbers.filter((number) => this.held.has(number) && !this.held.get(number)?.words);
    const packs = await this.read("words", meta, missing);
    for (const [at, number] of missing.entries())
      Object.assign(this.held.get(number) ?? {}, { words: fromJsonBytes(packs[at]) });
  }

  /** Gives what is to be stored, and the function that takes it in once it is. */
  async rewrite(meta: Meta, placings: Placing[]): Promise<{ changes: Change[]; adopt: () => void }> {
    const numbers = [...new Set(placings.map(({ pack }) => pack))].sort((a, b) => a - b);
    const keepsWords = this.held.size > 0 && this.hasAllWords && meta.isWhole;
    await this.readWords(meta, numbers);
    const packs = numbers.map((number) => {
      const { cards = [], words } = this.held.get(number) ?? {};
      const [byId, lines] = [
        new Map(cards.map((card) => [card.id, card])),
        new Map(Object.entries(words?.lines ?? {})),
      ];
      for (const { id, card, words = "" } of placings.filter(({ pack }) => pack === number))
        if (card) {
          byId.set(id, card);
          lines.set(id, words);
        } else for (const map of [byId, lines]) map.delete(id);
      meta.packStamps[number] = meta.stamp;
      const vocabulary = [...new Set([...lines.values()].join("").split(" "))].join(" ");
      return {
        number,
        cards: toJsonBytes([...byId.values()]),
        words: toJsonBytes({ lines: Object.fromEntries(lines), vocabulary }),
      };
    });
    const changes = packs.flatMap(({ number, ...parts }) =>
      (["cards", "words"] as const).map(async (part): Promise<Change> => {
        const key = meta.sealedPacks[number] && this.vault?.cipherKey;
        return [part, number, key ? await encrypt(key, `${part} ${number}`, parts[part]) : parts[part]];
      }),
    );
    return {
      changes: await Promise.all(changes),
      adopt: () =>
        packs.forEach(({ number, cards, words }) =>
          this.set(number, meta.stamp, cards, keepsWords ? words : undefined),
        ),
    };
  }

  private async read(
    part: "cards" | "words",
    meta: Meta,
    numbers: number[],
  ): Promise<(Uint8Array | undefined)[]> {
    if (numbers.length === 0) return [];
    const isAll = this.held.size === 0 && numbers.length === meta.packStamps.length;
    const stored = await (isAll ? this.tables.all(part) : this.tables.get(part, numbers));
    return Promise.all(
      numbers.map(async (number, at) => {
        const [bytes, key] = [stored[at], meta.sealedPacks[number] && this.vault?.cipherKey];
        return bytes && key ? decrypt(key, `${part} ${number}`, bytes) : bytes;
      }),
    );
  }

  private set(number: number, stamp: number, bytes: Uint8Array | undefined, words?: Uint8Array): void {
    const cards = (fromJsonBytes(bytes) ?? []) as Card[];
    const earlier = this.held.get(number)?.cards ?? [];
    for (const card of cards) this.cards.set(card.id, card);
    // One that has moved to another pack may have been read from there already.
    for (const card of earlier) if (this.cards.get(card.id) === card) this.cards.delete(card.id);
    this.added.push(...cards);
    this.held.set(number, { stamp, cards, words: fromJsonBytes(words) as WordsPack | undefined });
  }
}

/** The number of the pack that takes one more row. `under` is a keyring's id, for one that is sealed. */
export function placeIn(meta: Meta, under: string | undefined, characters: number): number {
  let last = meta.lastPacks[under ?? "plain"];
  if (!last || last.rows >= PACK.rows || last.characters >= PACK.characters) {
    last = { number: meta.packStamps.push(meta.stamp) - 1, rows: 0, characters: 0 };
    if (under) meta.sealedPacks[last.number] = under;
  }
  meta.lastPacks[under ?? "plain"] = {
    ...last,
    rows: last.rows + 1,
    characters: last.characters + characters,
  };
  return last.number;
}
