// What a browser may do to a site's storage.

/** Gives the function that sends one of the DevTools protocol's commands about it. */
export async function storageOf(page, server) {
  const browser = await page.context().newCDPSession(page);
  return (command, options) => browser.send(`Storage.${command}`, { origin: server.url, ...options });
}

/** IndexedDB cannot be filled for real: the browser remembers for a while that there was room. Gives the function that makes room. */
export async function fillDisk(page) {
  const places = [page, ...page.workers()];
  for (const place of places)
    await place.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      self.makeRoom = () => (IDBObjectStore.prototype.put = put);
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
  await page.evaluate(() => {
    for (let size = 2 ** 22, count = 0; size > 1; count++)
      try {
        localStorage.setItem(`filler ${count}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
  });
  return () => Promise.all(places.map((place) => place.evaluate(() => self.makeRoom())));
}

/** The worker's next transaction finds it closed. */
export function dropDatabaseConnection(page) {
  return page.workers()[0].evaluate(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      IDBDatabase.prototype.transaction = transaction;
      this.close();
      return transaction.apply(this, args);
    };
  });
}
