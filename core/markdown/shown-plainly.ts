/** Apart from `render.ts`, so that a page need not load the parser to ask this of what that wrote. */
export function isShownPlainly(html: string): boolean {
  return html.startsWith("<p data-plain");
}
