export const run = (text, properties = "") =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;

export const paragraph = (inside, properties = "") =>
  `<w:p><w:pPr>${properties}</w:pPr>${inside.startsWith("<") ? inside : run(inside)}</w:p>`;

/** The files of a Word document. */
export function wordFiles(body, more = {}) {
  return {
    "[Content_Types].xml": "<Types/>",
    "word/document.xml": `<?xml version="1.0"?>\n<w:document xmlns:w="w"><w:body>${body}</w:body></w:document>`,
    ...more,
  };
}
