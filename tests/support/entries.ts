import { createEntry, getEntry, listEntries, updateEntry } from "@/domain/entries";
import { valueOf } from "./accounts";

export async function write(scope, input) {
  return valueOf(await createEntry(scope, typeof input === "string" ? { content: input } : input)).entry;
}

export async function change(scope, { id }, changes) {
  return valueOf(await updateEntry(scope, id, { version: (await getEntry(scope, id)).version, ...changes }));
}

export async function titlesOf(scope, query = {}) {
  return valueOf(await listEntries(scope, query)).items.map(({ title }) => title);
}
