// Files that may look like entries and are none.
import type { Source } from "../source";

const folder = (names: string): string => `(^|/)[_.]?(${names})/`;

const KINDS = Object.entries({
  "in an app’s own folder": folder(String.raw`obsidian|logseq(?=/(custom|config|pages-metadata|graphs))`),
  "in the trash": folder("trash(es)?|recycle( bin)?|(recently )?deleted|papierkorb|corbeille|papelera"),
  "a backup": `${folder("bak|backups?|version-files|stversions")}|\\.(bak|backup|orig)$|~$|conflicted copy|\\.sync-conflict-`,
  "a template": folder("(\\d+[ ._-]*)?(templates?|vorlagen)"),
  "a drawing": `${folder("excalidraw|draws|whiteboards")}|\\.(excalidraw|tldr)(\\.md)?$`,
  "in a hidden folder": String.raw`(^|/)\.[^./][^/]*/`,
}).map(([what, paths]) => [what, new RegExp(paths, "i")] as const);

/** What it is instead, by its path. One that was sent by itself was meant. */
export function setAsideAs({ path }: { path: string }, { isArchive, root }: Source): string | undefined {
  return isArchive ? KINDS.find(([, paths]) => paths.test(path.slice(root.length)))?.[0] : undefined;
}
