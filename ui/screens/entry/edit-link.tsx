"use client";

import { useRouter } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import type { Filters } from "@/ui/navigation/filters";
import { ButtonLink } from "@/ui/parts/button";
import { isForSomethingElse } from "@/ui/parts/shortcuts";
import type { MouseEvent, ReactNode } from "react";
import { useLayoutEffect } from "react";

/** Opens the editor where the reader is, or at the end of an entry that is nearly all in view. */
export function EditLink({ id, filters }: { id: string; filters: Filters }): ReactNode {
  const router = useRouter();
  const addressAt = (line?: number): string =>
    addressOf(`/entries/${id}/edit`, { ...filters, at: line?.toFixed(3) });

  useLayoutEffect(() => {
    function edit(event: KeyboardEvent): void {
      if (event.key !== "e" || isForSomethingElse(event)) return;
      event.preventDefault();
      router.push(addressAt(lineInView()));
    }
    addEventListener("keydown", edit);
    return () => removeEventListener("keydown", edit);
  });

  function open(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    router.push(addressAt(lineInView()));
  }
  return (
    <ButtonLink href={addressAt()} onClick={open}>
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
