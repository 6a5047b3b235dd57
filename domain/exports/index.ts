import { z } from "zod";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { diaryClock } from "@/core/time/date-arithmetic";
import type { Scope } from "@/db/transaction";
import { writeZip } from "../files/write-zip";
import { safeName } from "./all-entries";
import { archiveParts } from "./archive";
import { planBinding } from "./bound-book";
import { dayOneParts } from "./day-one";
import { epubParts } from "./epub";

export {
  bindingInput,
  chaptersOf,
  planBinding,
  shelveBinding,
  type Binding,
  type Chapter,
} from "./bound-book";

export interface Download {
  name: string;
  type: string;
  body: ReadableStream<Uint8Array>;
}

export const exportInput = z.object({
  format: z.enum(["archive", "dayone", "epub"], "must be archive, dayone or epub").default("archive"),
});

export async function exportDiary(scope: Scope, input: unknown): Promise<Ok<Download> | Invalid> {
  const parsed = parse(exportInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { format } = parsed.value;
  if (format !== "epub") {
    const body = writeZip(format === "archive" ? archiveParts(scope) : dayOneParts(scope));
    return ok({ name: `commonplace-${format}-${diaryClock(scope).date}.zip`, type: "application/zip", body });
  }
  const binding = await planBinding(scope, input);
  if (binding.kind !== "ok") return binding;
  const name = `${safeName(binding.value.title, "Diary")}.epub`;
  return ok({ name, type: "application/epub+zip", body: writeZip(epubParts(scope, binding.value)) });
}
