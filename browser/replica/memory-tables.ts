import type { Change, Contents, Table, Tables } from "./tables";

/** For a browser that does not keep the diary. Only what is unsent outlasts the tab, encrypted, by way of `spill`. */
export class MemoryTables implements Tables {
  private readonly tables = new Map<Table, Map<unknown, unknown>>();
  private readonly spilled = new Set<string>();

  constructor(private readonly spill: (changes: Change[]) => Promise<void>) {}

  create(): Promise<void> {
    return Promise.resolve();
  }

  get<Name extends Table>(
    table: Name,
    keys: Contents[Name]["key"][],
  ): Promise<(Contents[Name]["value"] | undefined)[]> {
    return Promise.resolve(keys.map((key) => this.named(table).get(key)));
  }

  keys<Name extends Table>(table: Name): Promise<Contents[Name]["key"][]> {
    return Promise.resolve([...this.named(table).keys()]);
  }

  all<Name extends Table>(table: Name): Promise<Contents[Name]["value"][]> {
    return Promise.resolve([...this.named(table).values()]);
  }

  async write(changes: Change[]): Promise<void> {
    const owed = changes.flatMap((change): Change[] => {
      const [table, key, value] = change;
      if (table !== "rows" && table !== "uploads") return [];
      if (value && "cipher" in value && value.isUnsent) return [change];
      return this.spilled.has(table + key) ? [[table, key]] : [];
    });
    if (owed.length > 0) await this.spill(owed);
    for (const [table, key, value] of owed) this.spilled[value ? "add" : "delete"](table + String(key));
    for (const [table, key, value] of changes)
      if (value) this.named(table).set(key, value);
      else this.named(table).delete(key);
  }

  close(): void {
    this.tables.clear();
  }

  private named<Name extends Table>(table: Name): Map<Contents[Name]["key"], Contents[Name]["value"]> {
    if (!this.tables.has(table)) this.tables.set(table, new Map());
    return this.tables.get(table) as Map<Contents[Name]["key"], Contents[Name]["value"]>;
  }
}
