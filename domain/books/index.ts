export type { Book } from "./book";
export { createBook, deleteBook, getBook, updateBook } from "./books";
export { getFullText } from "./content";
export type { Upload } from "./input";
export { searchBook, searchLibrary, type BookMatches, type Match } from "./passage-search";
export { quotationOf } from "./quoting";
export { listChapters, readPage, type BookPage } from "./reading";
export { listBooks } from "./shelf";
export { textOfXhtml } from "./reading-files/xhtml";
