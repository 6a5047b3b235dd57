"use client";

import { useEffect, type ReactNode } from "react";
import { NOTICE_COOKIE, NOTICES, type NoticeKey } from "../_session/notices";
import { Callout } from "./callout";

export function Notice({ name }: { name: NoticeKey }): ReactNode {
  // After every render, since the same notice can come twice in a row on one page.
  useEffect(() => {
    document.cookie = `${NOTICE_COOKIE}=; path=/; max-age=0`;
  });
  return <Callout tone={NOTICES[name].tone}>{NOTICES[name].text}</Callout>;
}
