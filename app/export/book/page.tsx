import { privateScreen } from "@/app/_guard/screens";
import { bookScreen } from "@/ui/screens/book";
import { shelveBoundBookAction } from "../actions";

export default privateScreen(bookScreen, { shelve: shelveBoundBookAction });
