"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { moveFocusTo } from "../parts/focus";
import { LoadingBar } from "../parts/loading-bar";

/** No page can be built ahead, so prefetching would only cost a request for every link in view. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink> & { href: string }): ReactNode {
  // The router scrolls to a place on the page, but leaves the keyboard behind.
  const onNavigate = props.href.startsWith("#")
    ? () => moveFocusTo(document.querySelector(props.href))
    : undefined;
  return (
    <NextLink prefetch={false} onNavigate={onNavigate} {...props}>
      {children}
      <LinkProgress />
    </NextLink>
  );
}

function LinkProgress(): ReactNode {
  return <LoadingBar shown={useLinkStatus().pending} />;
}
