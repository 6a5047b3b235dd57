import type { Metadata } from "next";
import { ownerScreen } from "@/app/_guard/screens";
import { deleteTagAction, mergeTagAction, renameTagAction } from "@/app/_labels/actions";
import { tagScreen } from "@/ui/screens/tag";

export const metadata: Metadata = { title: tagScreen.title };

export default ownerScreen("tags", tagScreen, {
  rename: renameTagAction,
  remove: deleteTagAction,
  merge: mergeTagAction,
});
