import type { Fields } from "@/core/input/form-data";

/** The book form's flat fields, in the shape that the API takes. */
export function bookInputOf(fields: Fields): unknown {
  const { title, author, tags, "content.fullText": fullText, textWithheld } = fields;
  // A long text is not put into the form, so there an empty field means no change.
  const unchanged = fullText === undefined || (textWithheld && fullText.trim() === "");
  const orNone = (name: string): string | null | undefined => (fields[name] === "" ? null : fields[name]);
  const rating = orNone("rating");
  return {
    status: orNone("status"),
    rating: rating && Number(rating),
    finishedOn: orNone("finishedOn"),
    review: fields.review,
    encoding: fields.encoding || undefined,
    title,
    author,
    tags: tags === undefined ? undefined : [tags],
    content: unchanged ? undefined : { fullText },
  };
}
