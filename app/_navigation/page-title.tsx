import type { ReactNode } from "react";

/**
 * Drawn with the page, since Next's metadata comes apart from it and leaves the tab nameless for a moment.
 * It never holds diary text, since the browser's history keeps it after log-out.
 */
export function PageTitle({ name }: { name: string }): ReactNode {
  return <title>{name ? `${name} · Commonplace` : "Commonplace"}</title>;
}
