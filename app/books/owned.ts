import { getBook, type Book } from "@/domain/books";
import type { Owned } from "../_guard/access";

export const ownedBook: Owned<Book> = { table: "books", find: getBook };
