// Every link and every move between pages goes through here, so that no screen knows whose router it runs under.
"use client";

import { createContext, use, type ComponentProps, type ComponentType, type ReactNode } from "react";

export type LinkProps = ComponentProps<"a"> & { href: string };

export interface Router {
  Link: ComponentType<LinkProps>;
  push: (address: string) => void;
  /** With `scroll: false` the page stays as it is, and the move gives way to a link that is being followed. */
  replace: (address: string, options?: { scroll: boolean }) => void;
  /** Fetches a page ahead, where a move would otherwise wait for a server. */
  prefetch?: (address: string) => void;
  /** The path and query of the page, which the browser's own address may not show. */
  here: () => string;
  /** Draws the page anew, keeping what is typed in it. */
  refresh: () => void;
  /** False while a move would end on the browser's own page for being offline. */
  canLoad: () => boolean;
  /** Where a form action leads, if what it threw is a redirect and no real error. */
  redirectOf: (thrown: unknown) => string | undefined;
}

// Apart, so that a new query does not draw every link again.
const RouterContext = createContext<Router | undefined>(undefined);
const QueryContext = createContext(new URLSearchParams());

export function RouterProvider({
  router,
  query,
  children,
}: {
  router: Router;
  query: URLSearchParams;
  children: ReactNode;
}): ReactNode {
  return (
    <RouterContext value={router}>
      <QueryContext value={query}>{children}</QueryContext>
    </RouterContext>
  );
}

export function Link(props: LinkProps): ReactNode {
  const router = useRouter();
  return <router.Link {...props} />;
}

export function useRouter(): Router {
  const router = use(RouterContext);
  if (!router) throw new Error("A page must be drawn inside a RouterProvider.");
  return router;
}

export function useSearchParams(): URLSearchParams {
  return use(QueryContext);
}
