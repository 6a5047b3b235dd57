"use client";

import type { MouseEvent, ReactNode } from "react";
import { useRouter } from "@/ui/navigation";
import { ButtonLink } from "@/ui/parts/button";

/** Opens the editor where the reader is, or at the end of an entry that is nearly all in view. */
export function EditLink({ id }: { id: string }): ReactNode {
  const router = useRouter();
  function open(event: MouseEvent): void {
    const line = lineInView();
    if (line === undefined || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    router.push(`/entries/${id}/edit?at=${line.toFixed(3)}`);
  }
  return (
    <ButtonLink href={`/entries/${id}/edit`} onClick={open}>
      Edit
    </ButtonLink>
  );
}

function lineInView(): number | undefined {
  const blocks = [...document.querySelectorAll<HTMLElement>("[data-lines]")];
  const block = blocks.find((one) => one.getBoundingClientRect().bottom > 0);
  const isLong = document.documentElement.scrollHeight > 1.5 * innerHeight;
  if (!block || !isLong) return undefined;
  const { top, height } = block.getBoundingClientRect();
  const [first = 0, end = 0] = block.dataset.lines?.split(" ").map(Number) ?? [];
  return first + (end - first) * Math.min(0.999, Math.max(0, -top / height));
}
