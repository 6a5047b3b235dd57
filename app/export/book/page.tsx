import { privateScreen } from "@/app/_guard/screens";
import { bookScreen } from "@/ui/screens/book";
import type { Metadata } from "next";
import { shelveBoundBookAction } from "../actions";

export const metadata: Metadata = { title: bookScreen.title };

export default privateScreen(bookScreen, { shelve: shelveBoundBookAction });
