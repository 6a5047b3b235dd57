import type { Screen } from "../screen";
import { load, type BookData } from "./load";
import { View } from "./view";

export const bookScreen: Screen<BookData, "shelve"> = { title: "Your book", load, View };
