import type { Upload } from "@/domain/books";

export type Fields = Record<string, string | undefined>;

export function fieldsOf(data: FormData): Fields {
  const fields: Fields = {};
  for (const [name, value] of data) {
    // Browsers send each line break as CRLF, and React adds fields of its own.
    if (typeof value === "string" && !name.startsWith("$")) fields[name] = value.replaceAll("\r\n", "\n");
  }
  return fields;
}

export async function uploadOf(data: FormData): Promise<Upload | undefined> {
  const file = data.get("file");
  // An input with nothing chosen is sent as an empty file, whose name varies with who parsed the form.
  if (file === null || typeof file === "string" || (file.size === 0 && !file.name.includes(".")))
    return undefined;
  return { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) };
}
