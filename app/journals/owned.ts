import type { Journal } from "@/core/diary/journal";
import { getJournal } from "@/domain/journals";
import type { Owned } from "../_guard/access";

export const ownedJournal: Owned<Journal> = { table: "journals", find: getJournal };
