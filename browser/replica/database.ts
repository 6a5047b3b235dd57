// The device's IndexedDB, which every tab's worker and the service worker share.
import { openDB, type IDBPDatabase } from "idb";
import { TABLES, type Change, type Contents, type Table, type Tables } from "./tables";

export const DATABASE = "commonplace";

type Database = IDBPDatabase;

/** The copy has been wiped or evicted, or was never made. */
export class NoReplica extends Error {
  override name = "NoReplica";
}

export class Connection implements Tables {
  private opening?: Promise<Database>;

  constructor(private readonly name = DATABASE) {}

  async create(): Promise<void> {
    await (this.opening = this.open(true));
  }

  get<Name extends Table>(
    table: Name,
    keys: Contents[Name]["key"][],
  ): Promise<(Contents[Name]["value"] | undefined)[]> {
    return this.run((database) => {
      const { store } = database.transaction(table);
      return Promise.all(keys.map((key) => store.get(key) as Promise<Contents[Name]["value"] | undefined>));
    });
  }

  keys<Name extends Table>(table: Name): Promise<Contents[Name]["key"][]> {
    return this.run((database) => database.getAllKeys(table) as Promise<Contents[Name]["key"][]>);
  }

  all<Name extends Table>(table: Name): Promise<Contents[Name]["value"][]> {
    return this.run((database) => database.getAll(table) as Promise<Contents[Name]["value"][]>);
  }

  async write(changes: Change[], isStrict = false): Promise<void> {
    if (changes.length === 0) return;
    await this.run((database) => {
      const tables = [...new Set(changes.map(([table]) => table))];
      const writing = database.transaction(tables, "readwrite", {
        durability: isStrict ? "strict" : "default",
      });
      return Promise.all([
        writing.done,
        ...changes.map(([table, key, value]) =>
          value ? writing.objectStore(table).put(value, key) : writing.objectStore(table).delete(key),
        ),
      ]);
    });
  }

  /** A browser may close a background tab's connection, so work that fails on one is tried again on another. */
  private async run<T>(work: (database: Database) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await work(await (this.opening ??= this.open(false)));
      } catch (error) {
        const isLost = error instanceof DOMException && /^(InvalidState|Unknown)Error$/.test(error.name);
        if (isLost || error instanceof NoReplica) this.close();
        if (!isLost || tries > 1) throw error;
      }
    }
  }

  close(): void {
    this.opening?.then((database) => database.close()).catch(() => undefined);
    this.opening = undefined;
  }

  private async open(mayCreate: boolean): Promise<Database> {
    const found = { nothing: false };
    try {
      return await openDB(this.name, 1, {
        upgrade(database, _from, _to, upgrading) {
          // Merely looking must not bring back a database that was wiped.
          if ((found.nothing = !mayCreate)) {
            upgrading.done.catch(() => undefined);
            upgrading.abort();
          } else for (const table of TABLES) database.createObjectStore(table);
        },
        blocking: () => this.close(),
        terminated: () => this.close(),
      });
    } catch (error) {
      this.opening = undefined;
      throw found.nothing ? new NoReplica() : error;
    }
  }
}
