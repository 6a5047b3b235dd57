import type { ListedEntry } from "@/core/diary/entry";
import { previewOf } from "@/core/diary/preview";
import { formatDate } from "@/core/time/dates";
import { autocompletion, type Completion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { callApi } from "../api/call-api";
import { setLink } from "./inline-formats";

const OFFERED = 8;
/** So many are asked for, of which those whose heading matches come first. */
const READ = 50;

/** Typing `[[` and some words offers the entries that have them. */
export function entryLinks(userId: string, ownId: string): Extension {
  return autocompletion({
    icons: false,
    interactionDelay: 0,
    override: [
      async (context) => {
        const typed = context.matchBefore(/\[\[[^[\]\n]{0,80}/);
        if (!typed) return null;
        const query = new URLSearchParams({ q: typed.text.slice(2).trim(), limit: String(READ) });
        const { value } = await callApi<{ entries: ListedEntry[] }>(
          userId,
          "GET",
          `/entries?${String(query)}`,
        );
        const others = (value?.entries ?? []).filter(({ id }) => id !== ownId);
        const isNamed = (entry: ListedEntry): number => Number(previewOf(entry).headingMatches.length > 0);
        others.sort((a, b) => isNamed(b) - isNamed(a));
        return { from: typed.from, filter: false, options: others.slice(0, OFFERED).map(optionFor) };
      },
    ],
  });
}

function optionFor(entry: ListedEntry): Completion {
  const label = previewOf(entry).heading;
  return {
    label,
    detail: formatDate(entry.date),
    apply(view, _option, from, to) {
      view.dispatch({ changes: { from, to }, selection: { anchor: from }, userEvent: "delete" });
      setLink(`/entries/${entry.id}`, label)(view);
    },
  };
}
