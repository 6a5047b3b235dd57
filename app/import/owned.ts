import { getImport, type Import } from "@/domain/imports";
import type { Owned } from "../_guard/access";

export const ownedImport: Owned<Import> = { table: "imports", list: "/import", find: getImport };
