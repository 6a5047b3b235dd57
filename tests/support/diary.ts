import { createBook } from "@/domain/books";
import { createEntry, updateEntry } from "@/domain/entries";
import { createHighlight } from "@/domain/highlights";
import { addPhoto } from "@/domain/photos";
import { createTemplate } from "@/domain/templates";
import { epubOf } from "./epub";
import { importFile } from "./imports";
import { picture } from "./pictures";
import { sealingFor } from "./sealing";
import { zipOf } from "./zip";

/** Must put a row in every table of one user's own data. */
export async function fillOwnedTables(scope) {
  const book = { title: "Private", author: "Private", tags: ["private"] };
  const { id } = (await createBook(scope, book, { bytes: await epubOf("<p>Private.</p>") })).value;
  await createHighlight(scope, id, { text: "Private." });
  const { entry } = (await createEntry(scope, { content: "A first\tdraft.\n\\.\n", tags: ["private"] }))
    .value;
  await createTemplate(scope, { name: "Private", content: "Private." });
  await updateEntry(scope, entry.id, {
    version: 1,
    sitting: "one",
    write: 1,
    content: `[Private](/books/${id}) [too](/entries/${id})`,
  });
  await importFile(scope, await zipOf({ "2020-01-01.md": "![[a.bin]] ![[gone.png]]", "a.bin": "Private." }));
  await addPhoto(scope, await picture().png().toBuffer(), entry.id);
  const { put, putFile } = await sealingFor(scope, "Sealed");
  const sealed = (await put({ files: [await putFile()] })).value;
  await put({ id: sealed.id, version: 1, keep: true });
}
