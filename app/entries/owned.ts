import type { Entry } from "@/core/diary/entry";
import { getEntry } from "@/domain/entries";
import type { Owned } from "../_guard/access";

export const ownedEntry: Owned<Entry> = { table: "entries", find: getEntry };
