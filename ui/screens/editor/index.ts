import type { Scope } from "@/domain/accounts";
import { listJournals } from "@/domain/journals";
import { listLabelNames } from "@/domain/labels";
import type { EditorOptions } from "./details";

export { EntryEditor as Editor } from "./entry-editor";

export async function editorOptions(scope: Scope): Promise<EditorOptions> {
  const [journals, tags] = await Promise.all([listJournals(scope), listLabelNames(scope, "tags")]);
  // The server's zones, since a browser's own list would differ from the page that it takes over.
  return { journals, tags, templates: [], hour12: scope.hour12, zones: Intl.supportedValuesOf("timeZone") };
}
