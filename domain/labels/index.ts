export { columnsFor, findOrCreateLabels, LABEL_TABLES } from "./by-name";
export { getLabel, listLabelNames, listLabels } from "./labels";
