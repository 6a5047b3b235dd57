export {
  eraseSealedEntry,
  hasSealedSince,
  pruneSealed,
  putSealedEntry,
  restoreSealedEntry,
  trashSealedEntry,
} from "./entries";
export { sealedColumns } from "./entry";
export { getSealedFile, putSealedFile } from "./files";
export {
  deleteKeyring,
  findKeyring,
  getKeyring,
  keyringColumns,
  putKeyring,
  sealJournal,
  storeKeyring,
} from "./keyrings";
export { countPlainEntries, listPlainSources, unsealEntry } from "./moves";
export { addSealedVersions, listSealedVersions } from "./versions";
