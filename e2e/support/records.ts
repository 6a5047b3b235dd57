import { create, read } from "./steps";

/** Gives a user one record of every kind, each holding the phrase. The ids are keyed by their list's path. */
export async function createRecords(page, phrase) {
  const entry = await create(page, "/entries", { title: phrase, content: `${phrase}, at length` });
  return { entries: entry.id };
}

/** All that the API shows of a user's records. */
export function readRecords(page, ids) {
  return Promise.all(["/me", "/entries", `/entries/${ids.entries}`].map((path) => read(page, path)));
}

export function listOf(pattern) {
  return pattern.match(/(\w+)\/\[id]/)?.[1];
}

export function fillIn(pattern, ids) {
  return pattern.replace("[id]", ids[listOf(pattern)]).replace(/\[.*]/, "nonsense");
}
