"use client";

import type { ReactNode } from "react";
import { Button } from "@/ui/parts/button";

export function PrintButton(): ReactNode {
  async function printWhole(): Promise<void> {
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    print();
  }
  return <Button onClick={() => void printWhole()}>Print or save as PDF</Button>;
}
