import { newUser } from "@/tests/support/client";
import { fetching, medians, reportRatio } from "./measure";
import { proseOf, wordOf } from "./prose";

const MB = 2 ** 20;

export async function benchLibrary(app) {
  const [full, empty, reader] = [await newUser(app), await newUser(app), await newUser(app)];
  for (let index = 1; index <= 200; index++) {
    const book = { title: `Book ${index}`, author: `Author ${index % 20}`, tags: [`tag ${index % 7}`] };
    await full.api("/books", "POST", { ...book, content: { fullText: proseOf(MB, index) } });
    await empty.api("/books", "POST", book);
  }
  const add = (fullText) => reader.api("/books", "POST", { title: "A book", content: { fullText } });
  const short = await add(`The opening words.\n\n${proseOf(50_000)}`.replace("Chapter 1", ""));
  const long = await add(`${proseOf(10 * MB)}\n\nThe closing words.`);

  await benchListing(full, empty);
  await benchReading(reader, short, long);
}

async function benchListing(full, empty) {
  const listAll = (user) => async () => {
    const first = await user.api("/books?limit=100");
    const second = await user.api(`/books?limit=100&cursor=${first.nextCursor}`);
    if (second.books.length !== 100) throw new Error("The list is not whole.");
  };
  const times = await medians({
    fullList: listAll(full),
    emptyList: listAll(empty),
    fullShelf: fetching(full, "/books", "Book 200"),
    emptyShelf: fetching(empty, "/books", "Book 200"),
  });
  reportRatio("200 books of 1 MB / with no text, through the API", times.fullList, times.emptyList, 1.2);
  reportRatio("200 books of 1 MB / with no text, on the shelf", times.fullShelf, times.emptyShelf, 1.2);
}

async function benchReading(reader, short, long) {
  const search = (q, expected = "<mark>") =>
    fetching(reader, `/books/${long.id}/search?q=${encodeURIComponent(q)}`, expected);
  const searches = {
    "a rare word": search("closing"),
    "the commonest word": search(wordOf(1)),
    "an absent word": search("zeppelin", "No passage"),
    "a phrase with a rare word": search("the closing words"),
    "a phrase of two common words": search(`${wordOf(1)} ${wordOf(2)}`),
    "an absent phrase of common words": search(`"${[8, 7, 6, 5, 4, 3].map(wordOf).join(" ")}"`, "No passage"),
  };
  // The last page may be a short one, so the full page before it is measured too.
  const times = await medians({
    first: fetching(reader, `/books/${short.id}?page=1`, "The opening words"),
    last: fetching(reader, `/books/${long.id}?page=${long.pageCount}`, "The closing words"),
    nextToLast: fetching(reader, `/books/${long.id}?page=${long.pageCount - 1}&peek=1`, "data-start"),
    ...searches,
  });
  reportRatio("Last page of 10 MB / first page of 50 KB", times.last, times.first, 1.3);
  reportRatio("The page before it / first page of 50 KB", times.nextToLast, times.first, 1.3);
  for (const name of Object.keys(searches))
    reportRatio(`Search in 10 MB for ${name} / a page`, times[name], times.first, 3);
}
