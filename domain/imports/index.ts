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
