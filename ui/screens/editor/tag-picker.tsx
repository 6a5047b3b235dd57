import { useEffect, useId, useMemo, useRef, type ReactNode } from "react";
import { distinctNames, joinTags, keyOf, splitTags } from "@/core/text/tags";
import chips from "@/ui/parts/chips.module.css";
import { Field } from "@/ui/parts/fields";

interface Props {
  picked: string[];
  known: string[];
  onChange: ((names: string[]) => void) | undefined;
}

/** Without JavaScript, it is one field of names and commas. */
export function TagPicker({ picked, known, onChange }: Props): ReactNode {
  const listId = useId();
  const suggestions = useMemo(() => known.map((name) => <option key={name} value={name} />), [known]);
  const isPressed = useRef(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const name of ["mousedown", "mouseup", "keydown"])
      addEventListener(name, () => (isPressed.current = name === "mousedown"), {
        capture: true,
        signal: listening.signal,
      });
    return () => listening.abort();
  }, []);
  const common = { name: "pickedTags", label: "Tags", dir: "auto", autoComplete: "off" };
  if (!onChange)
    return <Field {...common} defaultValue={joinTags(picked)} hint="Separate them with commas." />;

  function take(input: HTMLInputElement): void {
    const typed = splitTags(input.value).map(
      (name) => known.find((one) => keyOf(one) === keyOf(name)) ?? name,
    );
    input.value = "";
    if (typed.length > 0) onChange?.(distinctNames([...picked, ...typed]));
  }

  return (
    <div>
      <Field
        {...common}
        list={listId}
        placeholder="Here, or as #tag in the text"
        enterKeyHint="done"
        maxLength={300}
        // A new tag moves the page, so it waits until the click that left the field has found its mark.
        onBlur={({ currentTarget }) =>
          isPressed.current
            ? addEventListener("mouseup", () => take(currentTarget), { once: true })
            : take(currentTarget)
        }
        onInput={({ currentTarget, nativeEvent }) => {
          // Choosing a suggestion is an input event that no key or paste made.
          const isChosen = !nativeEvent.inputType || nativeEvent.inputType === "insertReplacementText";
          const isDone = isChosen ? known.includes(currentTarget.value) : /[,，、]/.test(currentTarget.value);
          if (isDone && !nativeEvent.isComposing) take(currentTarget);
        }}
      />
      <datalist id={listId}>{suggestions}</datalist>
      {picked.length > 0 && (
        <div className={chips.chips}>
          {picked.map((name) => (
            <button
              key={name}
              type="button"
              className={chips.chip}
              aria-label={`Remove #${name}`}
              onClick={() => onChange(picked.filter((other) => other !== name))}
            >
              <bdi>#{name}</bdi> ×
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
