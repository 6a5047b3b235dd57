"use client";

import NextLink, { useLinkStatus } from "next/link";
import { unstable_rethrow, useRouter, useSearchParams } from "next/navigation";
import { useMemo, type ReactNode } from "react";
import { RouterProvider, type LinkProps, type Router } from "@/ui/navigation";
import { moveFocusTo } from "@/ui/parts/focus";
import { LoadingBar } from "@/ui/parts/loading-bar";

/** Puts Next's router behind `ui/navigation`. */
export function NextRouter({ children }: { children: ReactNode }): ReactNode {
  const next = useRouter();
  const router = useMemo<Router>(
    () => ({
      Link,
      push: (address) => next.push(address),
      replace: (address, options) => next.replace(address, options),
      refresh: () => next.refresh(),
      rethrowRedirect: unstable_rethrow,
    }),
    [next],
  );
  return (
    <RouterProvider router={router} query={useSearchParams()}>
      {children}
    </RouterProvider>
  );
}

/** No page can be built ahead, so prefetching would only cost a request for every link in view. */
function Link({ children, ...props }: LinkProps): ReactNode {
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
