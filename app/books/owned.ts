import type { Book } from "@/core/library/library";
import { getBook } from "@/domain/books";
import type { Owned } from "../_guard/access";

export const ownedBook: Owned<Book> = { table: "books", find: getBook };
