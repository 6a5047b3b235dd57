export {
  changeNote,
  createHighlight,
  deleteHighlight,
  getHighlight,
  highlightInput,
  keepSelection,
  noteInput,
} from "./highlights";
export { highlightFilters, highlightsOnPage, highlightsPaging, listHighlights } from "./lists";
export { quotationOf } from "./quoting";
export { addHighlights, highlightsAsMarkdown, listHighlightedBooks, listWholeHighlights } from "./transfer";
export type { NewHighlight } from "./whole";
