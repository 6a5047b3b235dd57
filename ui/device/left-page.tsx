import type { Leaving } from "@/browser/device/state";
import type { ReactNode } from "react";
import styles from "../parts/button.module.css";
import { Panel } from "../parts/panel";
import { BarePage } from "../parts/problem-pages";

const KEPT =
  "Anything that was not sent is locked away here, and arrives when you next log in with this browser.";

const WORDS: Record<Leaving, [title: string, lead: string]> = {
  logged_out: ["You have logged out", `Your diary is no longer on this device. ${KEPT}`],
  revoked: [
    "This device was logged out",
    `That was done from another device, or the password was changed. Your diary is no longer here. ${KEPT}`,
  ],
  other_user: ["Someone else has logged in", "Your diary is no longer shown on this device."],
  removed: ["The diary is no longer on this device", "It is on the server, as before."],
};

export function LeftPage({ why }: { why: Leaving }): ReactNode {
  const [title, lead] = WORDS[why];
  return (
    <BarePage>
      <Panel title={title} lead={lead}>
        {/* With a target, it loads a page and does not move within the shell. */}
        <a href="/users/log_in" target="_self" className={styles.primary}>
          Go on
        </a>
      </Panel>
    </BarePage>
  );
}
