export type Fields = Record<string, string | undefined>;

export function fieldsOf(data: FormData): Fields {
  const fields: Fields = {};
  for (const [name, value] of data) {
    // Browsers send each line break as CRLF, and React adds fields of its own.
    if (typeof value === "string" && !name.startsWith("$")) fields[name] = value.replaceAll("\r\n", "\n");
  }
  return fields;
}
