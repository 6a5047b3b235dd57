import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import styles from "./page-frame.module.css";
import { Panel } from "./panel";

/** A page with no menu, for when we cannot know who is asking. */
export function BarePage({ children }: { children: ReactNode }): ReactNode {
  return <main className={styles.main}>{children}</main>;
}

export function NotFoundPage(): ReactNode {
  return (
    <Panel
      title="Page not found"
      lead="There is nothing at this address. It may be mistyped, or it was deleted."
    >
      <ButtonLink href="/" tone="primary">
        Back to the diary
      </ButtonLink>
    </Panel>
  );
}

export function FailedPage({ message }: { message: string }): ReactNode {
  return (
    <BarePage>
      <Panel title="That did not work" lead={message}>
        <p>
          Everything that you saved is still there.{" "}
          <a href="" target="_self">
            Try again
          </a>
        </p>
      </Panel>
    </BarePage>
  );
}
