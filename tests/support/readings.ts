// A reading list or a file of highlights in each format, with the books that it must give.
const clipping = (heading, facts, words) => `${heading}\n${facts}\n\n${words}\n==========\n`;
const TIDES = "Tides (Sea Books, #1) (Keeper, Anaïs)";
const ADDED = "Added on Wednesday, July 14, 2021 6:45:00 PM";
const AT = { date: "2021-07-14", time: "18:45" };

export const READINGS = [
  {
    format: "Goodreads",
    text: `Book Id,Title,Author,ISBN,My Rating,Date Read,Date Added,Bookshelves,Exclusive Shelf,My Review
1,"Tides (Sea Books, #1)",Anaïs Keeper,"=""123""",4,2021/07/14,2021/06/30,"sea, read",read,"Wet, and <i>long</i>.<br/>Café reading &amp; more."
2,Dunes,B. Walker,,0,,2021/07/01,to-read,to-read,
3,Marsh,C. Wader,,0,,2021/07/02,,gave-up,`,
    books: [
      {
        ...{
          title: "Tides (Sea Books, #1)",
          author: "Anaïs Keeper",
          status: "read",
          rating: 4,
          tags: ["sea"],
        },
        ...{ finishedOn: "2021-07-14", review: "Wet, and long.\nCafé reading & more." },
      },
      { title: "Dunes", status: "to-read", rating: undefined, finishedOn: undefined },
      { title: "Marsh", status: undefined, tags: ["gave-up"] },
    ],
  },
  {
    format: "StoryGraph",
    text: `Title,Authors,Read Status,Date Added,Last Date Read,Star Rating,Review,Tags
Tides,Anaïs Keeper,read,2021/06/30,2021/07/14,3.75,<div>Wet.</div>,"sea, café"
Dunes,B. Walker,currently-reading,2021/07/01,2021,,,`,
    books: [
      { title: "Tides", rating: 3.75, finishedOn: "2021-07-14", review: "Wet.", tags: ["sea", "café"] },
      { title: "Dunes", status: "reading", finishedOn: undefined },
    ],
    warnings: [/row 3: “2021” is not a whole date/],
  },
  {
    format: "Readwise",
    text: `Highlight,Book Title,Book Author,Note,Location,Highlighted at
"The sea came in, over the bar.",Tides,Anaïs Keeper,As at the café,12,2021-07-14 16:45:00+00:00
Sand moves.,Dunes,B. Walker,,3,
Then it left.,Tides,Anaïs Keeper,,14,2021-07-15 16:45:00+00:00`,
    books: [
      {
        title: "Tides",
        highlights: [
          {
            text: "The sea came in, over the bar.",
            note: "As at the café",
            when: { instant: new Date("2021-07-14T16:45Z") },
          },
          { text: "Then it left." },
        ],
      },
      { title: "Dunes", highlights: [{ text: "Sand moves.", when: undefined }] },
    ],
    warnings: [/Today is assumed for 1 highlight /],
  },
  {
    format: "Kindle",
    text: [
      clipping(TIDES, `- Your Highlight on page 2 | Location 1498-1499 | ${ADDED}`, "The sea came in"),
      clipping(TIDES, `- Your Note on page 2 | Location 1502 | ${ADDED}`, "As at the café"),
      clipping(TIDES, `- Highlight Loc. 1498-502 | ${ADDED}`, "The sea came in, over the bar."),
      clipping(TIDES, `- Your Bookmark on Location 1600 | ${ADDED}`, ""),
      clipping("Dunes", `- Your Note on Location 7 | ${ADDED}`, "A note alone."),
      clipping(
        "Dunes",
        `- Your Highlight on Location 9-9 | ${ADDED}`,
        "<You have reached the clipping limit>",
      ),
    ].join(""),
    books: [
      {
        ...{ title: "Tides (Sea Books, #1)", author: "Anaïs Keeper" },
        highlights: [{ text: "The sea came in, over the bar.", note: "As at the café", when: AT }],
      },
      { title: "Dunes", highlights: [{ text: "", note: "A note alone." }] },
    ],
    warnings: [/publisher’s limit/, /1 bookmark/],
  },
  {
    format: "KOReader",
    text: `{"title":"Tides","author":"Anaïs Keeper","entries":[
      {"page":2,"time":1626281100,"text":"The sea came in, over the bar.","note":"As at the café","drawer":"lighten"}]}`,
    books: [
      {
        title: "Tides",
        highlights: [{ note: "As at the café", when: { instant: new Date("2021-07-14T16:45Z") } }],
      },
    ],
  },
  {
    format: "KOReader",
    text: "# Tides\n##### Anaïs Keeper\n\n## One\n### Page 2 @ 14 July 2021 06:45:00 PM\n*The sea came in, over the bar.*\n\n---\nAs at the café\n",
    books: [
      {
        author: "Anaïs Keeper",
        highlights: [{ text: "The sea came in, over the bar.", note: "As at the café", when: AT }],
      },
    ],
  },
].map((reading) => ({ ...reading, entries: [] }));
