import { derive } from "@/core/diary/derive";
import { retagged } from "@/core/diary/retag";
import { bytesOf } from "@/core/formats/files/bytes";
import { Unreadable } from "@/core/formats/files/unreadable";
import { fitToLimits } from "@/core/formats/fit-to-limits";
import { readRecords } from "@/core/formats/importing/read-records";
import { withRecognised } from "@/core/formats/recognising/recognise";
import { bookHtmlOf } from "@/core/formats/writers/book-html";
import { outlineOf } from "@/core/markdown/editing/outline";
import { readInline } from "@/core/markdown/editing/runs";
import { renderEntry } from "@/core/markdown/render";
import { compareVersions } from "@/core/writing/compare-versions";
import { mergeText } from "@/core/writing/merging/merge-text";
import { readBookFile } from "@/domain/books/file-formats";
import { pageTextOf } from "@/domain/books/typesetting/page-text";
import { pagesOf } from "@/domain/books/typesetting/pages";

/** All the work that an input causes, short of the database. Each yields the texts that it produces. */
const WORK = {
  *entry(bytes) {
    const entry = {
      title: "",
      content: bytes.toString(),
      mood: null,
      pickedTags: [],
      photos: [],
      attachments: [],
    };
    const { content } = entry;
    yield derive(entry).words;
    yield renderEntry(entry);
    yield String(outlineOf(content).lines.length + readInline(content).runs.length);
    yield bookHtmlOf(content, new Map());
    yield retagged(entry, { from: "a", to: "b" }).content ?? "";
    yield JSON.stringify(compareVersions(entry, [{ title: "", content: `One ${content} two` }]));
    yield mergeText(content, `One\n${content}\ntwo`, `Three ${content} four`).text;
  },

  async *book(bytes) {
    const { value } = await readBookFile(bytes);
    yield [...pagesOf(value?.text ?? "")].map(({ blocks }) => pageTextOf(blocks).text).join();
  },

  async *import(bytes) {
    const texts = [];
    try {
      await withRecognised(bytesOf(bytes), "", async (recognised) => {
        for await (const record of readRecords(recognised, "dmy"))
          texts.push(
            record.kind === "entry" ? fitToLimits(record, "UTC", () => undefined)?.content : record.text,
          );
      });
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
    }
    yield texts.join();
  },
};

/** The length of the longest thing that comes of an input. */
export async function processInput(use, bytes) {
  let longest = 0;
  for await (const { length } of WORK[use](bytes)) longest = Math.max(longest, length);
  return longest;
}
