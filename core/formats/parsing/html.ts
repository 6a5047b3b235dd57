import Turndown from "turndown";

const converter = new Turndown({
  headingStyle: "atx",
  bulletListMarker: "-",
  codeBlockStyle: "fenced",
  emDelimiter: "*",
  hr: "---",
  br: "",
});

/** Stands for the end of a `div`, which ends a line and not a paragraph. */
const LINE_END = "\x01";

converter.remove(["script", "style", "title"]);
converter.addRule("line", {
  filter: "div",
  replacement: (content, node) => {
    if (/-en-codeblock: ?true/.test(node.getAttribute("style") ?? "")) {
      const lines = node.children.length > 0 ? Array.from(node.children) : [node];
      return `\n\n\`\`\`\n${lines.map((line) => line.textContent).join("\n")}\n\`\`\`\n\n`;
    }
    return `${LINE_END}${content.replace(/\n$/, "") || "\u200b"}${LINE_END}`;
  },
});
converter.addRule("struck", { filter: ["del", "s"], replacement: (content) => `~~${content}~~` });
converter.addRule("raised", { filter: "sup", replacement: (content) => `^${content}` });
converter.addRule("item", {
  filter: "li",
  replacement: (content, node) => {
    const list = node.parentElement;
    const items = Array.from(list?.children ?? []).filter(({ nodeName }) => nodeName === "LI");
    const mark =
      list?.nodeName === "OL" ? `${(Number(list.getAttribute("start")) || 1) + items.indexOf(node)}. ` : "- ";
    const checked = /--en-checked: ?(true|false)/.exec(node.getAttribute("style") ?? "")?.[1];
    const isTask = checked && list?.getAttribute("style")?.includes("--en-todo");
    return `${mark}${isTask ? box(checked) : ""}${indented(endLines(content))}\n`;
  },
});
// Evernote nests a list beside its item, and not inside it.
converter.addRule("nested", {
  filter: (node) => /^[OU]L$/.test(node.nodeName) && /^[OU]L$/.test(node.parentElement?.nodeName ?? ""),
  replacement: (content) => `    ${indented(content.trim())}\n`,
});
converter.addRule("quote", {
  filter: "blockquote",
  replacement: (content) => `\n\n${endLines(content).replace(/^/gm, "> ")}\n\n`,
});
converter.addRule("box", {
  filter: "input",
  replacement: (_content, node) => box(node.getAttribute("checked")),
});
converter.addRule("row", {
  filter: "tr",
  replacement: (_content, node) => {
    const cells = Array.from(node.children).map((cell) =>
      endLines(converter.turndown(cell as HTMLElement))
        .replace(/\s+/g, " ")
        .replaceAll("|", "\\|"),
    );
    const rows = Array.from(node.closest("table")?.querySelectorAll("tr") ?? []);
    const isFirst = rows[0] === node;
    // Markdown shows no more columns than the first row has.
    if (isFirst) for (const row of rows) while (cells.length < row.children.length) cells.push("");
    return `\n| ${cells.join(" | ")} |${isFirst ? `\n|${" --- |".repeat(cells.length)}` : ""}`;
  },
});
converter.addRule("rows", { filter: ["thead", "tbody", "tfoot"], replacement: (content) => content });

/** `imageOf` gives what stands for an image, or nothing to leave it as it is. */
export function markdownOfHtml(html: string, imageOf: (source: string) => string | undefined): string {
  return endLines(converted(html.replaceAll(LINE_END, "")))
    .replaceAll("\u00a0", " ")
    .replace(
      /!\[[^\]\n]*\]\(([^\s)]+)(?: "[^"\n]*")?\)/g,
      (image, source: string) => imageOf(source) ?? image,
    );
}

/** Markup nested too deep for the converter still gives its words. */
function converted(html: string): string {
  try {
    return converter.turndown(html);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return converter.turndown(html.replace(/<\/(div|p|li)>/g, "<br>").replace(/<(?!br|img)[^<>]*>/g, ""));
  }
}

function endLines(markdown: string): string {
  return markdown
    .replace(new RegExp(`${LINE_END}+`, "g"), "\n")
    .replace(/^[ \u00a0\u200b]+$/gm, "")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

function indented(lines: string): string {
  return lines.replace(/\n(?=.)/g, "\n    ");
}

function box(checked: string | null): string {
  return checked === null || checked === "false" ? "[ ] " : "[x] ";
}
