import type { ReactNode } from "react";
import type { FormAction } from "@/app/_ui/form-state";
import { EntryEditor } from "./entry-editor";
import type { Opening } from "./use-sitting";

export function Editor({ action, opening }: { action: FormAction; opening: Opening }): ReactNode {
  // The server's zones, since a browser's own list would differ from the page that it takes over.
  return <EntryEditor action={action} opening={opening} zones={Intl.supportedValuesOf("timeZone")} />;
}
