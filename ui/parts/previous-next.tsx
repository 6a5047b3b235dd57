import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import { Icon } from "./icon";

interface Props {
  unit: string;
  before: string | undefined;
  after: string | undefined;
}

/** Two arrows, to the month, year or day on either side. */
export function PreviousNext({ unit, before, after }: Props): ReactNode {
  return (
    <>
      {before && (
        <ButtonLink href={before} tone="quiet" rel="prev" aria-label={`Previous ${unit}`}>
          <Icon name="before" />
        </ButtonLink>
      )}
      {after && (
        <ButtonLink href={after} tone="quiet" rel="next" aria-label={`Next ${unit}`}>
          <Icon name="after" />
        </ButtonLink>
      )}
    </>
  );
}
