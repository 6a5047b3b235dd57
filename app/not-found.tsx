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
