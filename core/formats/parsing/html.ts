import Turndown from "turndown";
import { isTooDeep, withoutNesting } from "./nesting";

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

const cellTexts = new WeakMap<Element, string>();
const counts = new WeakMap<Element, number>();

let whole = "";

converter.addRule("whole", {
  filter: (node) => node.nodeName === "X-WHOLE",
  replacement: (content) => ((whole = content), ""),
});
converter.remove(["script", "style", "title"]);
converter.addRule("line", {
  filter: "div",
  replacement: (content, node) => {
    if (/-en-codeblock: ?true/.test(node.getAttribute("style") ?? "")) {
      const lines = node.firstElementChild ? elementsIn(node) : [node];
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
    const mark =
      list?.nodeName === "OL" ? `${(Number(list.getAttribute("start")) || 1) + countIn(list)}. ` : "- ";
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
converter.addRule("cell", {
  filter: (node) => node.parentNode?.nodeName === "TR",
  replacement: (content, node) => {
    cellTexts.set(node, endLines(content).replace(/\s+/g, " ").replaceAll("|", "\\|"));
    return "";
  },
});
converter.addRule("row", {
  filter: "tr",
  replacement: (_content, node) => {
    const cells = elementsIn(node).map((cell) => cellTexts.get(cell) ?? "");
    const table = node.closest("table");
    const isFirst = table !== null && countIn(table) === 0;
    // Markdown shows no more columns than the first row has.
    if (isFirst)
      for (const row of elementsIn(table).flatMap(elementsIn))
        for (const width = elementsIn(row).length; cells.length < width;) cells.push("");
    return `\n| ${cells.join(" | ")} |${isFirst ? `\n|${" --- |".repeat(cells.length)}` : ""}`;
  },
});
converter.addRule("rows", { filter: ["thead", "tbody", "tfoot"], replacement: (content) => content });

/** `imageOf` gives what stands for an image, or nothing to leave it as it is. */
export function markdownOfHtml(html: string, imageOf: (source: string) => string | undefined): string {
  return endLines(converted(html.replaceAll(LINE_END, "").replaceAll("\0", "")))
    .replaceAll("\u00a0", " ")
    .replace(
      /!\[[^\]\n]{0,1000}\]\(([^\s)]{1,1000})(?: "[^"\n]{0,1000}")?\)/g,
      (image, source: string) => imageOf(source) ?? image,
    );
}

/** Each level is paid for again by all that it holds, so markup that is nested absurdly gives only its words. */
function converted(html: string): string {
  const flat = isTooDeep(html) ? withoutNesting(html) : html;
  // The converter's last trim is quadratic in a run of spaces, so the result is taken before that.
  whole = "";
  const rest = converter.turndown(`<x-whole>${flat}</x-whole>`);
  return whole + rest;
}

/** How many of a list's items or a table's rows came before this one. Listing them for each would be quadratic. */
function countIn(parent: Element): number {
  const count = counts.get(parent) ?? 0;
  counts.set(parent, count + 1);
  return count;
}

function elementsIn(parent: Element): Element[] {
  const elements = [];
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) elements.push(child);
  return elements;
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
