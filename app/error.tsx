"use client";

import { FailedPage } from "@/ui/parts/problem-pages";
import type { ReactNode } from "react";
import { PageTitle } from "./_navigation/page-title";

export default function ErrorPage(): ReactNode {
  return (
    <>
      <PageTitle name="That did not work" />
      <FailedPage message="This page could not be shown. Check your connection, and try again." />
    </>
  );
}
