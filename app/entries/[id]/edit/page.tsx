import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { Editor, editorOptions } from "@/ui/screens/editor";
import { updateEntryAction } from "../../actions";
import { ownedEntry } from "../../owned";

export const metadata: Metadata = { title: "Edit entry" };

export default ownerPage(ownedEntry, async (scope, entry) => (
  <Editor
    action={updateEntryAction}
    opening={{ ...entry, userId: scope.userId }}
    options={await editorOptions(scope)}
  />
));
