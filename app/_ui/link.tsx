"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { createPortal } from "react-dom";
import styles from "./link.module.css";

/** No page can be built ahead, so prefetching would only cost a request for every link in view. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} {...props}>
      {children}
      <Progress />
    </NextLink>
  );
}

/** The browser shows nothing while the router fetches a page, so on a slow network a click would seem to be lost. */
function Progress(): ReactNode {
  const { pending } = useLinkStatus();
  return (
    pending &&
    createPortal(
      <div role="progressbar" aria-label="Loading the page" className={styles.progress} />,
      document.body,
    )
  );
}
