// One diary in each kind of container.
import { addDays } from "@/core/time/date-arithmetic";
import { tarOf } from "@/tests/support/tar";
import { paragraph, wordFiles } from "@/tests/support/word";
import { zipOf } from "@/tests/support/zip";
import { entryText } from "./seed";

const daysOf = (size) =>
  Array.from({ length: size }, (_, index) => ({
    index,
    date: addDays("1995-01-01", index),
    text: entryText(index),
    tags: index % 3 ? [] : [`tag${index % 40}`],
  }));

export function dayOneJson(size, more = () => ({})) {
  const entries = daysOf(size).map(({ index, date, text, tags }) => ({
    ...{ uuid: `E${index}`, creationDate: `${date}T20:00:00Z`, timeZone: "Europe/Madrid", text, tags },
    ...more(index),
  }));
  return JSON.stringify({ metadata: { version: "1.0" }, entries });
}

const filesOf = (size, file) => Object.fromEntries(daysOf(size).map(file));
const paragraphsOf = (text, wrap) => text.split("\n\n").map(wrap).join("");

export const CONTAINERS = {
  "JSON, from Day One": dayOneJson,
  "XML, from WordPress": (size) =>
    `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>${daysOf(size)
      .map(
        ({ date, text, tags }) =>
          `<item><wp:post_type>post</wp:post_type><wp:post_date>${date} 20:00:00</wp:post_date>
           <content:encoded><![CDATA[${paragraphsOf(text, (one) => `<!-- wp:paragraph --><p>${one}</p>`)}]]></content:encoded>
           ${tags.map((tag) => `<category>${tag}</category>`).join("")}</item>`,
      )
      .join("")}</channel></rss>`,
  "A ZIP of Markdown notes": (size) =>
    zipOf(
      filesOf(size, ({ date, text, tags }) => [
        `${date}.md`,
        `---\ntime: "20:00"\ntags: [${tags}]\n---\n${text}`,
      ]),
    ),
  "tar, from Joplin": (size) =>
    tarOf(
      filesOf(size, ({ index, date, text }) => {
        const id = index.toString(16).padStart(32, "0");
        return [
          `${id}.md`,
          `Day\n\n${text}\n\nid: ${id}\nuser_created_time: ${date}T20:00:00.000Z\ntype_: 1`,
        ];
      }),
    ),
  Word: (size) =>
    zipOf(
      wordFiles(
        daysOf(size)
          .map(({ date, text }) => paragraph(`${date} 20:00`) + paragraphsOf(text, (one) => paragraph(one)))
          .join(""),
      ),
    ),
};
