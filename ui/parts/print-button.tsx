"use client";

import { Button, type Toned } from "@/ui/parts/button";
import type { ReactNode } from "react";

export function PrintButton({ tone, children }: Toned & { children: ReactNode }): ReactNode {
  async function printWhole(): Promise<void> {
    for (const image of document.images) image.loading = "eager";
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    print();
  }
  return (
    <Button tone={tone} onClick={() => void printWhole()}>
      {children}
    </Button>
  );
}
