import type { ReactNode } from "react";

/** Without it, a newcomer would wait for a mail that never leaves the machine. */
export function LocalMailHint(): ReactNode {
  return (
    <p>This server keeps its mail in a local mailbox. The link to it was printed when Commonplace started.</p>
  );
}
