// Looks for a marker wherever a sealed word could leak to.
import { hasProgram, runProgram } from "@/tests/support/command";
import { contentsOf } from "@/tests/support/sql";
import { unzip } from "@/tests/support/zip";
import { readFile } from "node:fs/promises";
import path from "node:path";

/** Those of the named texts that hold it: plain, in hex, or in base64 at any offset. */
export function leaksIn(marker, texts) {
  const base64 = [0, 1, 2].map((skip) => Buffer.from(marker.slice(skip)).toString("base64").slice(0, -4));
  // A shorter piece would turn up by chance among the boxes.
  const forms = [
    marker,
    Buffer.from(marker).toString("hex"),
    ...base64.filter(({ length }) => length >= 12),
  ].map((form) => form.toLowerCase());
  return Object.entries(texts).flatMap(([name, text]) =>
    forms.some((form) => text.toLowerCase().includes(form)) ? name : [],
  );
}

export async function heldByServer(server) {
  const file = path.join(server.home, "backup.zip");
  await server.run({}, ["backup", file, "--overwrite"]).ended;
  return {
    tables: JSON.stringify(await contentsOf(server.databaseUrl("postgres"))),
    dump: hasProgram("pg_dump") ? await runProgram("pg_dump", server.databaseUrl("postgres")) : "",
    backup: Object.values(await unzip(await readFile(file))).join(),
    log: server.output(),
    mail: await (await fetch(server.mailbox.replace("?", "/json?"))).text(),
  };
}

export async function heldByBrowser(page) {
  const session = await page.context().newCDPSession(page);
  const stores = await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const textOf = async (value) => {
      if (value instanceof Blob) return value.text();
      if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return new TextDecoder().decode(value);
      return value && typeof value === "object"
        ? (await Promise.all(Object.entries(value).flat().map(textOf))).join()
        : String(value);
    };
    const [rows, cached] = [[], []];
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      for (const table of database.objectStoreNames) {
        const store = database.transaction(table).objectStore(table);
        rows.push(await Promise.all([done(store.getAllKeys()), done(store.getAll())]));
      }
      database.close();
    }
    for (const name of await caches.keys())
      cached.push((await (await caches.open(name)).keys()).map(({ url }) => url));
    return {
      indexedDB: await textOf(rows),
      caches: String(cached),
      storage: JSON.stringify([localStorage, sessionStorage, document.cookie, window.name]),
      states: JSON.stringify([history.state, navigation.entries().map((entry) => entry.url)]),
      page: document.documentElement.outerHTML,
    };
  });
  return { ...stores, history: JSON.stringify(await session.send("Page.getNavigationHistory")) };
}
