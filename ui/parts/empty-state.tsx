import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import styles from "./empty-state.module.css";

export function EmptyState({
  children,
  href,
  action,
}: {
  children: ReactNode;
  href: string;
  action: string;
}): ReactNode {
  return (
    <div className={styles.empty}>
      <p>{children}</p>
      <ButtonLink href={href} tone="primary">
        {action}
      </ButtonLink>
    </div>
  );
}
