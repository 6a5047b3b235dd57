export { createBook, deleteBook, getBook, updateBook } from "./books";
export { getFullText } from "./content";
export { bookInput, type Upload } from "./input";
export { bookSearchInput, searchBook, searchLibrary } from "./passage-search";
export { quotationOf } from "./quoting";
export { listChapters, readPage, type BookPage } from "./pages";
export { listBooks, shelfInput } from "./shelf";
export { textOfXhtml } from "./file-formats/xhtml";
