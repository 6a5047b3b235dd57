// One client component costs the server less to describe than the eight that it holds.
"use client";

import type { User } from "@/core/diary/user";
import { DeviceStatus } from "@/ui/device/status";
import { SealingStatus } from "@/ui/sealing/status";
import type { ReactNode } from "react";
import { DraftRescue } from "./draft-rescue";
import { FocusOnArrival } from "./focus-on-arrival";
import type { FormAction } from "./form-state";
import { LiveRefresh } from "./live-refresh";
import { LogOutSync } from "./log-out-sync";
import { MemberMenu, VisitorMenu } from "./menus";
import { Notice } from "./notice";
import type { PendingNotice } from "./notice-texts";
import styles from "./page-frame.module.css";
import { Shortcuts } from "./shortcuts";

interface Props {
  user: User | undefined;
  url: string;
  notice: PendingNotice | undefined;
  /** For the notice that an entry is in the trash. */
  restore: FormAction | undefined;
  children: ReactNode;
}

/** The menu and all else around a page. Not in the layout, which is kept across navigations and would go stale. */
export function PageFrame({ user, url, notice, restore, children }: Props): ReactNode {
  const [path = ""] = url.split("?");
  return (
    <div className={user ? styles.withRail : undefined} data-theme={user?.theme}>
      <a href="#main" className={styles.skip}>
        Skip the menu
      </a>
      {user ? (
        <MemberMenu userId={user.userId} email={user.email} url={url} hasSealed={user.hasSealed} />
      ) : (
        <VisitorMenu />
      )}
      <LogOutSync
        justLoggedOut={notice?.key === "logged_out" || notice?.key === "account_deleted"}
        userId={user?.userId}
      />
      <main id="main" className={styles.main}>
        <DeviceStatus userId={user?.userId} email={user?.email} path={path} />
        {user?.hasSealed && <SealingStatus userId={user.userId} url={url} />}
        <Notice pending={notice} undo={notice?.recordId ? restore : undefined} />
        {user && <DraftRescue userId={user.userId} />}
        {children}
      </main>
      <FocusOnArrival url={url} />
      {user && (
        <>
          <LiveRefresh userId={user.userId} revision={user.revision} />
          <Shortcuts />
        </>
      )}
    </div>
  );
}
