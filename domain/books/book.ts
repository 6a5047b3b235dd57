import { books } from "@/db/schema/books";
import { sql } from "drizzle-orm";

// Written out, since Drizzle leaves the table's name off the columns of a query with no join.
export const bookColumns = {
  id: books.id,
  title: books.title,
  author: sql<string | null>`(select name from authors where authors.id = books.author_id)`,
  tags: sql<string[]>`array(
    select name from book_tags join tags on tags.id = tag_id where book_id = books.id order by tags.terms, tags.key)`,
  pageCount: books.pageCount,
  chapterCount: books.chapterCount,
  readingPage: books.readingPage,
  readingOffset: books.readingOffset,
  coverUrl: sql<string | null>`case when has_cover then '/api/v1/books/' || books.id || '/pictures/0' end`,
  fileName: books.fileName,
  status: books.status,
  rating: books.rating,
  finishedOn: books.finishedOn,
  review: books.review,
  createdAt: books.createdAt,
  updatedAt: books.updatedAt,
};
