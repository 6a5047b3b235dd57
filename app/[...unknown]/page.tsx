import type { Metadata } from "next";
import { NotFound } from "../_guard/access";
import { openPage } from "../_guard/pages";

export const metadata: Metadata = { title: "Page not found" };

// Through the guard, so that a mistyped address keeps the menu and the theme.
export default openPage(() => {
  throw new NotFound();
});
