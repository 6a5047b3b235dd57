import { packageRoot } from "@/server/package-root";
import { newUser } from "@/tests/support/client";
import { epubOf } from "@/tests/support/epub";
import { randomBytes } from "node:crypto";
import path from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import sharp from "sharp";
import { longestStall } from "./bounds";
import { fetching, medians, report, reportRatio, timed } from "./measure";
import { proseOf } from "./prose";
import { importAll } from "./transfer";

const paragraphsOf = (size, seed) =>
  proseOf(size, seed)
    .split("\n\n")
    .map((one) => one.replaceAll("\n", " "))
    .filter((one) => one.length > 150);

export async function benchReading(_app, start) {
  const app = await start({
    NODE_OPTIONS: `--import=${pathToFileURL(path.join(packageRoot, "bench/stall-meter.js"))}`,
  });
  await benchIllustrated(app);
  await benchShelf(app);
  await benchClippings(app);
}

async function addEpub(app, user, title, body) {
  const { id } = await user.api("/books", "POST", { title });
  const reply = await fetch(`${app.url}/api/v1/books/${id}/content`, {
    method: "PUT",
    headers: { Cookie: user.cookie, Origin: app.url },
    body,
  });
  return reply.json();
}

function keep(app, user, passages) {
  const clippings = passages.map(
    ([title, text], at) =>
      `${title}\n- Your Highlight at location ${10 * at} | Added on 5 March 2024 20:30:00\n\n${text.slice(0, 120).replace(/ \S*$/, "")}\n==========\n`,
  );
  return importAll(app, user, Readable.from([clippings.join("")]), passages.length, "highlights");
}

async function benchIllustrated(app) {
  const user = await newUser(app);
  const plate = await sharp(randomBytes(600 * 800 * 3), { raw: { width: 600, height: 800, channels: 3 } })
    .jpeg()
    .toBuffer();
  const count = Math.ceil((25 * 2 ** 20) / plate.length);
  const chapters = Array.from({ length: count }, (_, at) => paragraphsOf(30_000, at + 1));
  const markup = (texts, at) =>
    `<h1>Chapter ${at}</h1><img src="${at}.jpg"/>${texts.map((text) => `<p>${text.replace(/ (\w+) /, " <i>$1</i> ")}</p>`).join("")}`;
  const plates = Object.fromEntries(chapters.map((_, at) => [`book/${at}.jpg`, plate]));
  const large = await addEpub(app, user, "Plates", await epubOf(chapters.map(markup), plates));
  const all = chapters.flat();
  await keep(
    app,
    user,
    Array.from({ length: 2000 }, (_, at) => ["Plates", all[Math.floor((at * all.length) / 2000)]]),
  );
  const small = await user.api("/books", "POST", { title: "Small", content: { fullText: proseOf(50_000) } });
  const times = await medians({
    large: fetching(user, `/books/${large.id}?page=${Math.floor(large.pageCount / 2)}`, "<mark"),
    small: fetching(user, `/books/${small.id}?page=2`, "data-start"),
  });
  reportRatio(
    "A page of a 25 MB EPUB with 2,000 highlights / of a small plain book",
    times.large,
    times.small,
    1.3,
  );
}

async function benchShelf(app) {
  const shelves = {};
  for (const size of [2000, 20]) {
    const user = await newUser(app);
    const { id } = await addEpub(app, user, "First", await epubOf("<p>Words.</p>"));
    await app.sql(`
      with copies as (
        insert into books (user_id, title, terms, has_cover, page_count)
        select user_id, 'Book ' || number, '', true, 1 from books, generate_series(2, ${size}) as number where id = '${id}' returning id)
      insert into book_pictures (user_id, book_id, number, type, bytes)
      select user_id, copies.id, 0, type, bytes from book_pictures, copies where book_id = '${id}' and number = 0`);
    shelves[size] = fetching(user, "/books", "/pictures/0");
  }
  const times = await medians(shelves);
  reportRatio("A shelf of 2,000 books with covers / of 20", times[2000], times[20], 1.25);
}

async function benchClippings(app) {
  const [times, stalls] = [{}, []];
  for (const size of [1000, 10_000]) {
    const user = await newUser(app);
    const passages = [];
    for (let number = 1; number <= 50; number++) {
      const [title, paragraphs] = [`Book ${number}`, paragraphsOf(200_000, number)];
      await user.api("/books", "POST", { title, content: { fullText: paragraphs.join("\n\n") } });
      passages.push(...paragraphs.slice(-size / 50).map((text) => [title, text]));
    }
    await longestStall(app);
    times[size] = await timed(() => keep(app, user, passages));
    stalls.push(await longestStall(app));
  }
  const [{ kept, placed }] = await app.sql(
    "select count(*)::int as kept, count(page)::int as placed from highlights",
  );
  report("Highlights that found their place", `${placed} of ${kept}`, placed === 13_000);
  reportRatio("Importing 10,000 clippings into 50 books / 1,000", times[10_000], times[1000], 12);
  report(
    "… the longest stall",
    `${Math.round(Math.max(...stalls))} ms (target 100)`,
    Math.max(...stalls) <= 100,
  );
}
