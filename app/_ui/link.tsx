import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** No page can be built ahead, so prefetching would only cost a request for every link in view. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
