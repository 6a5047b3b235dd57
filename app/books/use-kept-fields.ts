import { useEffect, useRef, type RefObject } from "react";

const kept = new Map<string, Map<string, string>>();

/**
 * Back leaves a page without the browser asking, so what was typed in a form waits here for a return to it.
 * `anchor` goes on any element in the form.
 */
export function useKeptFields(formName: string): {
  anchor: RefObject<HTMLDivElement | null>;
  forget: () => void;
} {
  const anchor = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const form = anchor.current?.closest("form");
    const typed = kept.get(formName) ?? new Map<string, string>();
    kept.set(formName, typed);
    for (const [name, value] of typed) {
      const field = form?.elements.namedItem(name) as HTMLInputElement;
      field.value = value;
      // It is unsaved still, so the warning on leaving must hear of it.
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }

    function keep({ target }: Event): void {
      const { name, type, value } = target as HTMLInputElement;
      if (type !== "file") typed.set(name, value);
    }
    form?.addEventListener("input", keep);
    return () => form?.removeEventListener("input", keep);
  }, [formName]);

  return { anchor, forget: () => kept.delete(formName) };
}
