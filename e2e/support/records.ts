import { create, read } from "./steps";

/** Gives a user one record of every kind, each holding the phrase. The ids are keyed by their list's path. */
export async function createRecords(page, phrase) {
  const entry = await create(page, "/entries", { title: phrase, content: `${phrase}, at length` });
  const fullText = `# ${phrase}\n\nA needle: ${phrase}.`;
  const book = await create(page, "/books", {
    title: phrase,
    author: phrase,
    tags: [phrase],
    content: { fullText },
  });
  const firstIn = async (list) =>
    (await (await page.request.get(list)).text()).match(`href="${list}/(.{36})"`)[1];
  return {
    entries: entry.id,
    books: book.id,
    authors: await firstIn("/authors"),
    tags: await firstIn("/tags"),
  };
}

/** All that the API shows of a user's records. */
export function readRecords(page, ids) {
  const paths = [
    "/me",
    "/entries",
    `/entries/${ids.entries}`,
    "/books",
    `/books/${ids.books}/search?q=needle`,
  ];
  return Promise.all(paths.map((path) => read(page, path)));
}

export function listOf(pattern) {
  return pattern.match(/(\w+)\/\[id]/)?.[1];
}

export function fillIn(pattern, ids) {
  const path = pattern.replace("[id]", ids[listOf(pattern)]).replace(/\[.*]/, "nonsense");
  return path.endsWith("/search") ? `${path}?q=needle` : path;
}
