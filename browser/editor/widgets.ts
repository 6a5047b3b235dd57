// The small things that stand in for marks.
import { WidgetType, type EditorView } from "@codemirror/view";
import { tick } from "./block-formats";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export class TextWidget extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly className = "",
  ) {
    super();
  }

  override eq(other: TextWidget): boolean {
    return other.text === this.text && other.className === this.className;
  }

  toDOM(): HTMLElement {
    return element("span", { class: this.className }, this.text);
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

export class TaskWidget extends WidgetType {
  constructor(
    private readonly isDone: boolean,
    private readonly name: string,
  ) {
    super();
  }

  override eq(other: TaskWidget): boolean {
    return other.isDone === this.isDone && other.name === this.name;
  }

  toDOM(view: EditorView): HTMLElement {
    const box = element("input", { type: "checkbox", tabindex: "-1" });
    const label = element("label", { class: "md-marker" }, box);
    // The caret stays where it is, and a phone's keyboard as it is.
    label.onmousedown = (event) => event.preventDefault();
    box.onchange = () => tick(view.posAtDOM(label))(view);
    this.updateDOM(label);
    return label;
  }

  override updateDOM(label: HTMLElement): boolean {
    Object.assign(label.firstChild as HTMLInputElement, {
      checked: this.isDone,
      ariaLabel: this.name || "Task",
    });
    return true;
  }
}
