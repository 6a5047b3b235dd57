import { outsideCode } from "./lines";

/** A mark counts only where it touches words on its inner side, and has none on its outer. */
const between = (mark: string): RegExp =>
  new RegExp(
    String.raw`(?<![\p{L}\p{N}:/-])${mark}(?![\s/-])(.{1,1000}?)(?<!\s)${mark}(?![\p{L}\p{N}])`,
    "gu",
  );
const [ITALIC, STRUCK, UNDERLINED] = [between("//"), between("--"), between("__")];

/** As RedNotebook writes it. Bold, lists and code are the same in Markdown. */
export function markdownOfTxt2tags(text: string): string {
  return outsideCode(text, (words) =>
    words
      .replace(/^ {0,3}[-=_]{20,} *$/gm, "\n---")
      .replace(
        /^ {0,3}(={1,5})([^=\n].{0,500}?)\1 *$/gm,
        (_line, signs: string, title: string) => `${"#".repeat(signs.length)} ${title.trim()}`,
      )
      .replace(/^( {0,20})\+ /gm, "$11. ")
      .replace(/\\\\$/gm, "")
      .replace(
        /\[""([^"\n]{1,500})""(\.\w{1,5})(?:\?\d+)?\]/g,
        (_all, name: string, extension: string) => `![](<${local(name + extension)}>)`,
      )
      .replace(
        /\[([^[\]\n]{1,300}) ""([^"\n]{1,500})""\]/g,
        (_all, label: string, address: string) => `[${label}](<${local(address)}>)`,
      )
      .replace(ITALIC, "*$1*")
      .replace(STRUCK, "~~$1~~")
      .replace(UNDERLINED, "$1"),
  );
}

function local(address: string): string {
  return address.replace(/^file:\/\/\/?([a-z]:)?/i, "/").replaceAll("\\", "/");
}
