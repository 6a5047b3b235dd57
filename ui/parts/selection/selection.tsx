"use client";

import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from "react";
import { Form } from "../form";
import type { FormAction } from "../form-state";
import { SelectionBar, type BarProps } from "./bar";
import styles from "./selection.module.css";

type Props = Omit<BarProps, "ticked" | "onTickPage"> & { action: FormAction; children: ReactNode };

/** Around a list whose rows have a `SelectionBox`. It is a plain form, to which a script adds ranges and a count. */
export function Selection({ action, children, ...bar }: Props): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const last = useRef<HTMLInputElement>(undefined);
  const [ticked, setTicked] = useState<BarProps["ticked"]>();
  const boxes = (): HTMLInputElement[] => [
    ...(root.current?.querySelectorAll<HTMLInputElement>("[name=ids]") ?? []),
  ];
  const all = (): HTMLInputElement | null | undefined =>
    root.current?.querySelector<HTMLInputElement>("[name=all]");

  function count(): void {
    const isAll = all()?.checked ?? false;
    if (isAll) for (const box of boxes()) box.checked = true;
    const some = boxes().filter(({ checked }) => checked).length;
    const next = { count: isAll ? bar.total : some, isPage: some > 0 && some === boxes().length };
    setTicked((known) => (known?.count === next.count && known.isPage === next.isPage ? known : next));
  }
  const recount = useEffectEvent(count);
  useEffect(() => {
    // Rows come and go as they are changed.
    const rows = new MutationObserver(() => recount());
    if (root.current) rows.observe(root.current, { childList: true, subtree: true });
    const frame = requestAnimationFrame(() => recount());
    return () => {
      rows.disconnect();
      cancelAnimationFrame(frame);
    };
  }, []);

  function tick(some: HTMLInputElement[], checked: boolean): void {
    for (const box of some) box.checked = checked;
    const whole = all();
    if (whole && !checked) whole.checked = false;
    count();
  }

  function onClick(event: MouseEvent): void {
    const target = event.target as HTMLInputElement;
    if (target.name === "all") {
      tick(boxes(), target.checked);
      return;
    }
    // A label does not pass a click on to its box while Shift is held.
    const isOnLabel = event.shiftKey && target.matches("label");
    const box = isOnLabel ? target.querySelector("input") : target;
    if (box?.name !== "ids") return;
    if (isOnLabel) event.preventDefault();
    const ends = [box, event.shiftKey && last.current?.isConnected ? last.current : box].map((one) =>
      boxes().indexOf(one),
    );
    tick(boxes().slice(Math.min(...ends), Math.max(...ends) + 1), box.checked !== isOnLabel);
    last.current = box;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const box = event.target as HTMLInputElement;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // Enter would send the form, with whatever its menu happens to say.
    if (event.key === "Enter" && box.type === "checkbox") event.preventDefault();
    const next = step && box.name === "ids" && boxes()[boxes().indexOf(box) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (event.shiftKey) tick([box, next], true);
  }

  return (
    <div ref={root} onClick={onClick} onKeyDown={onKeyDown} className={styles.selection}>
      <Form action={action} className={styles.form}>
        <SelectionBar {...bar} ticked={ticked} onTickPage={(checked) => tick(boxes(), checked)} />
        {children}
      </Form>
    </div>
  );
}
