export { ARCHIVE_FORMAT, ARCHIVE_VERSION, MANIFEST } from "./formats/archive";
export { getImport, listImports, listWarnings, settleDateOrder, startImport, type Import } from "./imports";
export { undoImport } from "./undo";
