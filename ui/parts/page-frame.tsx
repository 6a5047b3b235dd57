import type { ReactNode } from "react";
import { pendingNotice } from "@/app/_session/pending-notice";
import type { Scope } from "@/domain/accounts";
import { DraftRescue } from "./draft-rescue";
import { FocusOnArrival } from "./focus-on-arrival";
import { LivePage } from "./live-refresh";
import { LogOutSync } from "./log-out-sync";
import { MemberMenu, VisitorMenu } from "./menus";
import { Notice } from "./notice";
import styles from "./page-frame.module.css";
import { Shortcuts } from "./shortcuts";

/** Drawn with each page and not by the layout, which is kept across navigations and would go stale. */
export async function Shell({
  scope,
  url,
  children,
}: {
  scope: Scope | undefined;
  url: string;
  children: ReactNode;
}): Promise<ReactNode> {
  const notice = await pendingNotice();
  return (
    <div className={scope ? styles.withRail : undefined} data-theme={scope?.theme}>
      <a href="#main" className={styles.skip}>
        Skip the menu
      </a>
      {scope ? (
        <MemberMenu userId={scope.userId} email={scope.email} path={url.split("?")[0] ?? ""} />
      ) : (
        <VisitorMenu />
      )}
      <LogOutSync
        justLoggedOut={notice?.key === "logged_out" || notice?.key === "account_deleted"}
        userId={scope?.userId}
      />
      <main id="main" className={styles.main}>
        <Notice pending={notice} />
        {scope && <DraftRescue userId={scope.userId} />}
        {children}
      </main>
      <FocusOnArrival url={url} />
      {scope && (
        <>
          <LivePage userId={scope.userId} revision={scope.revision} />
          <Shortcuts />
        </>
      )}
    </div>
  );
}
