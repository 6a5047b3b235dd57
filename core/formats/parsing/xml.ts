// This parser knows only XML's own five entities. It reads no DTD, and fetches nothing.
import { Parser } from "htmlparser2";
import { Unreadable } from "../files/unreadable";
import type { TextFile } from "../source";
import { checkRecordSize } from "./limits";
import { DEEPEST } from "./nesting";

export type XmlEvent = { text: string } | { opens: string; attributes: Attributes } | { closes: string };

type Attributes = Partial<Record<string, string>>;

export interface XmlElement {
  name: string;
  attributes: Attributes;
  children: XmlElement[];
  /** Its own, and not its children's. */
  text: string;
}

/** What an element costs in memory, counted as text. */
const ELEMENT_SIZE = 16;

/** Those of one piece of the file at a time. */
export async function* xmlEvents(file: TextFile): AsyncGenerator<XmlEvent[]> {
  const events: XmlEvent[] = [];
  const addText = (text: string): void => {
    const last = events.at(-1);
    if (last && "text" in last) last.text += text;
    else events.push({ text });
  };
  let depth = 0;
  const parser: Parser = new Parser(
    {
      onopentag: (opens, attributes) =>
        ++depth > 2 * DEEPEST ? parser.pause() : events.push({ opens, attributes }),
      onclosetag: (closes) => (depth--, events.push({ closes })),
      ontext: addText,
    },
    { xmlMode: true },
  );
  let held = 0;
  // It is never told of the end, where it would close by itself what the file left open.
  for await (const chunk of file.chunks()) {
    parser.write(chunk);
    checkRecordSize((held = events.length > 0 ? 0 : held + chunk.length));
    yield events.splice(0);
    if (depth > 2 * DEEPEST)
      throw new Unreadable("is damaged: it has hundreds of elements that are never closed");
  }
}

/** Each outermost element of one of these names, whole, with the attributes of the one that it is in. */
export async function* xmlElements(
  file: TextFile,
  ...names: string[]
): AsyncGenerator<[element: XmlElement, around: Attributes]> {
  const [outside, inside] = [[] as Attributes[], [] as XmlElement[]];
  let size = 0;
  for await (const events of xmlEvents(file))
    for (const event of events) {
      const parent = inside.at(-1);
      if ("opens" in event) {
        const element = { name: event.opens, attributes: event.attributes, children: [], text: "" };
        parent?.children.push(element);
        if (parent ?? names.includes(element.name)) inside.push(element);
        else outside.push(element.attributes);
        checkRecordSize((size = parent ? size + ELEMENT_SIZE : 0));
      } else if (!parent) {
        if ("closes" in event) outside.pop();
      } else if ("text" in event) {
        parent.text += event.text.replaceAll("\0", "");
        checkRecordSize((size += event.text.length));
      } else if (inside.pop() && inside.length === 0) yield [parent, outside.at(-1) ?? {}];
    }
  if (outside.length + inside.length > 0) throw new Unreadable("is cut short");
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

export function textIn(element: XmlElement, name: string): string {
  return childOf(element, name)?.text.trim() ?? "";
}
