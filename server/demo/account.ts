import { randomBytes } from "node:crypto";
import { found, type Ok } from "@/core/input/result";
import { addDays } from "@/core/time/date-arithmetic";
import { deviceTimeZone } from "@/core/time/dates";
import { diaryClock } from "@/core/time/zones";
import { register, type Scope } from "@/domain/accounts";
import { confirmWithoutLink } from "@/domain/accounts/administration";
import { scopeForJob } from "@/domain/accounts/job-scope";
import { createBook, quotationOf, readPage } from "@/domain/books";
import { createEntry } from "@/domain/entries";
import { createJournal } from "@/domain/journals";
import { addPhoto } from "@/domain/photos";
import { createTemplate } from "@/domain/templates";
import { BOOK, QUOTED } from "./book";
import { sampleEntries } from "./diary";
import { paint } from "./pictures";

export async function createSampleAccount(
  stopping: AbortSignal,
): Promise<{ email: string; password: string }> {
  const account = { email: "demo@example.com", password: randomBytes(7).toString("hex") };
  sure(await register({ ...account, timeZone: deviceTimeZone() }, "127.0.0.1"));
  const scope = sure(found(await scopeForJob(sure(await confirmWithoutLink(account.email)))));
  await fillDiary(scope, stopping);
  await fillLibrary(scope);
  return account;
}

async function fillDiary(scope: Scope, stopping: AbortSignal): Promise<void> {
  const garden = sure(await createJournal(scope, { name: "Allotment", color: "moss" }));
  sure(
    await createTemplate(scope, {
      name: "The week",
      content: "## What went well\n\n## What did not\n\n## Next week\n",
    }),
  );
  for (const { scene, ...entry } of sampleEntries(diaryClock(scope).date)) {
    stopping.throwIfAborted();
    const photo = scene && sure(await addPhoto(scope, await paint(scene, entry.date)));
    const content = entry.content + (photo ? `\n\n![A view of the ${scene}](${photo.url})` : "");
    const journalId = entry.tags.includes("garden") ? garden.id : undefined;
    sure(await createEntry(scope, { ...entry, content, journalId }));
  }
}

async function fillLibrary(scope: Scope): Promise<void> {
  const { id } = sure(await createBook(scope, BOOK));
  const from = sure(found(await readPage(scope, id, 1))).text.indexOf(QUOTED);
  const quotation = sure(
    found(await quotationOf(scope, { book: id, page: 1, from, to: from + QUOTED.length })),
  );
  const content = `${quotation}Copied out because I keep forgetting it. #reading`;
  sure(
    await createEntry(scope, {
      title: "On small entries",
      content,
      date: addDays(diaryClock(scope).date, -4),
      time: "22:10",
    }),
  );
}

function sure<T>(result: Ok<T> | { kind: "invalid" | "missing" | "closed" }): T {
  if (result.kind !== "ok") throw new Error(`A sample was refused: ${JSON.stringify(result)}`);
  return result.value;
}
