import { isId } from "@/core/input/ids";
import { addressOfHighlight } from "@/core/library/highlight";
import { escapeLines, escapeMarkdown } from "@/core/markdown/escape";
import type { Scope } from "@/db/transaction";
import { z } from "zod";
import { getBook, readPage } from "../books";
import { getHighlight } from "./highlights";

const offset = z.coerce.number().int().nonnegative().optional();

// A passage is named by its place or its id, so that its words are never in an address, a history or a proxy's log.
const passageInput = z.object({
  book: z.string(),
  highlight: z.string().refine(isId).optional(),
  page: z.coerce.number().default(0),
  from: offset,
  to: offset,
});

/** The Markdown that opens an entry about a passage: the quotation, and a link back to it. */
export async function quotationOf(scope: Scope, input: unknown): Promise<string | undefined> {
  const { data: place } = passageInput.safeParse(input);
  const book = place && (await getBook(scope, place.book));
  if (!book) return undefined;
  const kept = place.highlight ? await getHighlight(scope, book.id, place.highlight) : undefined;
  const passage =
    kept?.text ??
    (await readPage(scope, book.id, place.page))?.text.slice(place.from, place.to).toWellFormed().trim();
  if (!passage) return undefined;

  const page = kept ? kept.page : place.page;
  const author = book.author ? `${escapeMarkdown(book.author)}, ` : "";
  const address = kept ? addressOfHighlight(book.id, kept) : `/books/${book.id}?page=${place.page}&peek=1`;
  return `${escapeLines(passage, "> ")}\n>\n> — ${author}[${escapeMarkdown(book.title)}${page ? `, page ${page}` : ""}](${address})\n\n`;
}
