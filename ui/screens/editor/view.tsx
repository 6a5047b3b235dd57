import type { ReactNode } from "react";
import { packText } from "@/ui/parts/packed-text";
import type { ViewProps } from "../screen";
import { EntryEditor } from "./entry-editor";
import type { EditorData } from "./load";

/** For the plain form. With JavaScript, the sitting saves. */
export type EditorAction = "save";

export function View({
  data: { opening, options },
  actions,
}: ViewProps<EditorData, EditorAction>): ReactNode {
  return (
    <EntryEditor
      action={actions.save}
      opening={{ ...opening, content: packText(opening.content) }}
      options={options}
    />
  );
}
