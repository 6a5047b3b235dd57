import type { Screen } from "../screen";

/** It only leads on. */
export const randomScreen: Screen<never> = {
  title: "At random",
  async load(diary) {
    const id = await diary.randomEntryId();
    return { kind: "redirect", to: id ? `/entries/${id}` : "/entries" };
  },
  View: () => null,
};
