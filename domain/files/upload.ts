/** A file that came in a form. */
export interface Upload {
  bytes: Buffer;
  name?: string;
}

export async function uploadOf(data: FormData): Promise<Upload | undefined> {
  const file = data.get("file");
  // An input with nothing chosen is sent as an empty file, whose name varies with who parsed the form.
  if (file === null || typeof file === "string" || (file.size === 0 && !file.name.includes(".")))
    return undefined;
  return { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) };
}
