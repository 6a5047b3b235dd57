"use client";

import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import type { FormAction } from "@/ui/parts/form-state";
import { useEffect, useState, type ReactNode } from "react";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import styles from "./page-turner.module.css";

/** Long enough for a tap, which clears the selection before it clicks. */
const LINGER_MS = 400;

interface Props {
  action: FormAction;
  bookId: string;
  page: number;
  /** The server sees a highlight, so someone who seals is to ask for one, and quoting makes none. */
  hasSealed: boolean;
}

/** Appears while some of the page's text is selected. */
export function SelectionTools({ action, bookId, page, hasSealed }: Props): ReactNode {
  const [passage, setPassage] = useState<{ from: number; to: number }>();

  useEffect(() => {
    let hiding: number | undefined;
    function follow(): void {
      clearTimeout(hiding);
      const selected = selectedPassage();
      if (selected) setPassage(selected);
      else hiding = window.setTimeout(() => setPassage(undefined), LINGER_MS);
    }
    follow();
    document.addEventListener("selectionchange", follow);
    return () => document.removeEventListener("selectionchange", follow);
  }, []);

  if (!passage) return null;
  const keep: FormAction = async (previous, data) => {
    const state = await action(previous, data);
    if (!state.message && !state.errors) getSelection()?.removeAllRanges();
    return state;
  };
  const place = Object.entries({ id: bookId, page, ...passage }).map(([name, value]) => (
    <Hidden key={name} name={name} value={String(value)} />
  ));
  return (
    // Pressing a button would otherwise end the selection, and these with it.
    <div className={styles.quote} onMouseDown={(event) => event.preventDefault()}>
      <Form action={keep}>
        {place}
        <Submit tone="plain">{hasSealed ? "Keep, unsealed" : "Keep"}</Submit>
      </Form>
      {hasSealed ? (
        <ButtonLink href={addressOf("/entries/new", { book: bookId, page, ...passage })} tone="primary">
          Quote in my diary
        </ButtonLink>
      ) : (
        <Form action={action}>
          {place}
          <Hidden name="then" value="quote" />
          <Submit>Quote in my diary</Submit>
        </Form>
      )}
    </div>
  );
}

/** The selection as offsets in the page's text. Each block says at which offset it starts. */
function selectedPassage(): { from: number; to: number } | undefined {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return undefined;
  const range = selection.getRangeAt(0);
  const blocks = [...document.querySelectorAll<HTMLElement>("[data-start]")].filter((block) =>
    range.intersectsNode(block),
  );
  const [first, last] = [blocks[0], blocks.at(-1)];
  if (!first || !last) return undefined;

  const from = offsetIn(first, range.startContainer, range.startOffset) ?? Number(first.dataset.start);
  const to =
    offsetIn(last, range.endContainer, range.endOffset) ??
    Number(last.dataset.start) + last.textContent.length;
  return to > from ? { from, to } : undefined;
}

function offsetIn(block: HTMLElement, node: Node, offset: number): number | undefined {
  if (!block.contains(node)) return undefined;
  const before = document.createRange();
  before.setStart(block, 0);
  before.setEnd(node, offset);
  return Number(block.dataset.start) + before.toString().length;
}
