import { NotFound } from "../_guard/access";
import { openPage } from "../_guard/pages";

// Through the guard, so that a mistyped address keeps the menu and the theme.
export default openPage("Page not found", () => {
  throw new NotFound();
});
