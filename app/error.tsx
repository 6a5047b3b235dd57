"use client";

import type { ReactNode } from "react";
import { FailedPage } from "@/ui/parts/problem-pages";

export default function ErrorPage(): ReactNode {
  return <FailedPage message="This page could not be shown. Check your connection, and try again." />;
}
