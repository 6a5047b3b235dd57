import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BarePage, NotFoundPage } from "@/ui/parts/problem-pages";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFound(): ReactNode {
  return (
    <BarePage>
      <NotFoundPage />
    </BarePage>
  );
}
