export {
  answerImport,
  answerInput,
  getImport,
  importInput,
  listImports,
  listWarnings,
  startImport,
  warningsInput,
  type Import,
} from "./imports";
export { undoImport } from "./undo";
