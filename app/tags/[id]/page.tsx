import { ownerScreen } from "@/app/_guard/screens";
import { deleteTagAction, mergeTagAction, renameTagAction } from "@/app/_labels/actions";
import { tagScreen } from "@/ui/screens/tag";

export default ownerScreen("tags", tagScreen, {
  rename: renameTagAction,
  remove: deleteTagAction,
  merge: mergeTagAction,
});
