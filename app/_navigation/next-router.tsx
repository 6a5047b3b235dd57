"use client";

import { RouterProvider, type LinkProps, type Router } from "@/ui/navigation";
import { moveFocusTo } from "@/ui/parts/focus";
import { LoadingBar } from "@/ui/parts/loading-bar";
import NextLink, { useLinkStatus } from "next/link";
import { useRouter, useSearchParams } from "next/navigation";
import { useLayoutEffect, useMemo, type ReactNode } from "react";

let linksBeingFollowed = 0;

/** Puts Next's router behind `ui/navigation`. */
export function NextRouter({ children }: { children: ReactNode }): ReactNode {
  const next = useRouter();
  const router = useMemo<Router>(
    () => ({
      Link,
      push: (address) => next.push(address),
      replace(address, options) {
        if (options?.scroll !== false || !linksBeingFollowed) next.replace(address, options);
      },
      prefetch: (address) => next.prefetch(address, { kind: "full" }),
      here: () => location.pathname + location.search,
      refresh: () => next.refresh(),
      redirectOf,
      canLoad: () => navigator.onLine,
    }),
    [next],
  );
  return (
    <RouterProvider router={router} query={useSearchParams()}>
      {children}
    </RouterProvider>
  );
}

/** Next has no public way to ask this. */
function redirectOf(thrown: unknown): string | undefined {
  const { digest } = (thrown ?? {}) as { digest?: unknown };
  return /^NEXT_REDIRECT;\w+;(.*);\d+;$/s.exec(String(digest))?.[1];
}

/** No page can be built ahead, so prefetching would only cost a request for every link in view. */
function Link({ children, ...props }: LinkProps): ReactNode {
  // The markup is the same, and a page has some sixty of them.
  if (typeof window === "undefined") return <a {...props}>{children}</a>;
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
  const { pending } = useLinkStatus();
  useLayoutEffect(() => {
    if (!pending) return;
    linksBeingFollowed++;
    return () => {
      linksBeingFollowed--;
    };
  }, [pending]);
  return <LoadingBar shown={pending} />;
}
