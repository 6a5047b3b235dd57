import type { ReactNode } from "react";
import styles from "./section.module.css";

interface Props {
  title: string;
  about?: ReactNode;
  id?: string;
  children: ReactNode;
}

/** One matter on a page of several: what it is on one side, and its form on the other. */
export function Section({ title, about, id, children }: Props): ReactNode {
  return (
    <section id={id} className={styles.section}>
      <div>
        <h2>{title}</h2>
        {about && <p>{about}</p>}
      </div>
      <div>{children}</div>
    </section>
  );
}
