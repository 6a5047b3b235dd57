export { ARCHIVE_FORMAT, ARCHIVE_VERSION, MANIFEST } from "@/core/formats/readers/archive";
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
