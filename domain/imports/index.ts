export { ARCHIVE_FORMAT, ARCHIVE_VERSION, MANIFEST } from "./formats/archive";
export {
  dateOrderInput,
  getImport,
  importInput,
  listImports,
  listWarnings,
  settleDateOrder,
  startImport,
  warningsInput,
  type Import,
} from "./imports";
export { undoImport } from "./undo";
