// Next sends this with every page, and as a client component it is only a name there.
"use client";

import { BarePage, NotFoundPage } from "@/ui/parts/problem-pages";
import type { ReactNode } from "react";
import { PageTitle } from "./_navigation/page-title";

export default function NotFound(): ReactNode {
  return (
    <BarePage>
      <PageTitle name="Page not found" />
      <NotFoundPage />
    </BarePage>
  );
}
