import type { ComponentProps, ReactNode } from "react";
import { Link } from "../navigation";
import styles from "./button.module.css";

export interface Toned {
  tone?: "primary" | "plain" | "quiet" | "danger";
}

export function Button({ tone = "plain", ...props }: ComponentProps<"button"> & Toned): ReactNode {
  return <button className={styles[tone]} {...props} />;
}

export function ButtonLink({ tone = "plain", ...props }: ComponentProps<typeof Link> & Toned): ReactNode {
  return <Link className={styles[tone]} {...(tone !== "quiet" && { "data-boxed": true })} {...props} />;
}

/** A plain link, since the router would try to show the file as a page. */
export function DownloadLink({ tone = "plain", ...props }: ComponentProps<"a"> & Toned): ReactNode {
  return <a className={styles[tone]} download {...props} />;
}
