// Run in a worker, since even a file's opening may be slow to judge.
import { bytesOf, type Bytes } from "@/core/formats/files/bytes";
import { refusalOf } from "@/core/formats/files/unreadable";
import { withRecognised } from "@/core/formats/recognising/recognise";
import { ok, type Invalid, type Ok } from "@/core/input/result";
import type { Scope } from "@/db/transaction";
import { openFile, type StoredFile } from "../files/storage";

export function formatOfOpening(_scope: Scope, opening: Buffer, name: string): Promise<Ok<string> | Invalid> {
  return formatOf(bytesOf(opening), name);
}

export function formatOfFile(scope: Scope, file: StoredFile): Promise<Ok<string> | Invalid> {
  return formatOf(openFile(scope, file), file.name);
}

function formatOf(bytes: Bytes, name: string): Promise<Ok<string> | Invalid> {
  return withRecognised(bytes, name, ({ format }) => ok(format.name)).catch(refusalOf);
}
