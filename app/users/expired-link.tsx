import type { ReactNode } from "react";
import { ButtonLink } from "@/ui/parts/button";
import { Panel } from "@/ui/parts/panel";

export function ExpiredLink({ askAgainAt }: { askAgainAt: string }): ReactNode {
  return (
    <Panel title="This link does not work" lead="It is invalid, has expired, or was already used.">
      <ButtonLink href={askAgainAt} tone="primary">
        Ask for a new link
      </ButtonLink>
    </Panel>
  );
}
