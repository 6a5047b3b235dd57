import { bytesOf } from "@/core/formats/files/bytes";
import { fitToLimits } from "@/core/formats/fit-to-limits";
import { readRecords } from "@/core/formats/importing/read-records";
import { claimsOn, withRecognised } from "@/core/formats/recognising/recognise";
import { MARKERS } from "@/core/formats/record";

/** What an import in Berlin would store, with no database. A file stands in the text as its name in braces. */
export function readFile(content, filename = "", dateOrder?) {
  return withRecognised(bytesOf(Buffer.from(content)), filename, async (recognised) => {
    const [entries, books, warnings] = [[], [], []];
    for await (const record of readRecords(recognised, dateOrder)) {
      if (record.kind === "warning") warnings.push(record.text);
      if (record.kind === "reading") books.push({ ...record, where: undefined });
      if (record.kind !== "entry") continue;
      const { date, time, content, pickedTags, ...fitted } = fitToLimits(record, "Europe/Berlin", (text) =>
        warnings.push(text),
      );
      const names = (record.media ?? []).map(
        ({ name, file }) => `${name.replace(/.*\//, "")}${file ? "" : " is missing"}`,
      );
      const text = content.replace(MARKERS, (_all, list, id, at) => (list ? list + id : `{${names[at]}}`));
      entries.push({ at: `${date} ${time}`, text, tags: pickedTags, files: names, ...fitted });
      warnings.push(...(record.warnings ?? []));
    }
    const claims = (await claimsOn(recognised.source)).map(({ name }) => name);
    return { claims, entries: entries.sort((a, b) => a.at.localeCompare(b.at)), books, warnings };
  });
}

export const refusalOf = (content, filename?) =>
  readFile(content, filename).then(
    ({ claims }) => `read as ${claims}`,
    ({ message }) => message,
  );
