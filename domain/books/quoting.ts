import { z } from "zod";
import { escapeMarkdown } from "@/core/markdown/escape";
import type { Scope } from "@/db/transaction";
import { getBook } from "./books";
import { readPage } from "./pages";

const offset = z.coerce.number().int().nonnegative().optional();

// A passage is named by its place, so that its words are never in an address, a history or a proxy's log.
const passageInput = z.object({ book: z.string(), page: z.coerce.number(), from: offset, to: offset });

/** The Markdown that opens an entry about a passage: the quotation, and a link back to its page. */
export async function quotationOf(scope: Scope, input: unknown): Promise<string | undefined> {
  const { data: place } = passageInput.safeParse(input);
  if (!place) return undefined;
  const [book, page] = await Promise.all([
    getBook(scope, place.book),
    readPage(scope, place.book, place.page),
  ]);
  const passage = page?.text.slice(place.from, place.to).toWellFormed().trim();
  if (!book || !passage) return undefined;

  const quoted = passage.split("\n").map((line) => `> ${escapeMarkdown(line.trim())}`.trimEnd());
  const author = book.author ? `${escapeMarkdown(book.author)}, ` : "";
  const link = `[${escapeMarkdown(book.title)}, page ${place.page}](/books/${book.id}?page=${place.page}&peek=1)`;
  return `${quoted.join("\n")}\n>\n> — ${author}${link}\n\n`;
}
