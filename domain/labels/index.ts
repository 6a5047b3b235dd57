export { findOrCreateLabels, keyOf } from "./by-name";
export { deleteLabel, getLabel, listLabels, renameLabel, type Label, type LabelKind } from "./labels";
