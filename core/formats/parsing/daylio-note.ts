/** Only the tags that Daylio writes, since "<3" is a note's own. */
export function markdownOfDaylio(note: string): string {
  const emphasis = (tags: string, mark: string) => (text: string) =>
    text.replace(
      new RegExp(`<(?:${tags})>((?:(?!<(?:${tags})>)[^]){0,5000}?)</(?:${tags})>`, "gi"),
      (_all, inner: string) =>
        inner.trim() ? inner.replace(inner.trim(), (words) => mark + words + mark) : inner,
    );
  return [emphasis("b|strong", "**"), emphasis("i|em", "*"), emphasis("s|strike", "~~")]
    .reduce((text, mark) => mark(text), note.replace(/<br ?\/?>/gi, "\n"))
    .replace(/<li>/gi, "\n- ")
    .replace(/<\/(?:[uo]l|p|div)>/gi, "\n\n")
    .replace(/<\/?(?:li|[uo]l|u|p|div)>/gi, "")
    .replaceAll("&nbsp;", " ")
    .trim();
}
