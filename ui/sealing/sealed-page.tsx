"use client";

import { unlockAddress } from "@/browser/device/addresses";
import { useSyncExternalStore, type ReactNode } from "react";
import { ButtonLink } from "../parts/button";
import { Panel } from "../parts/panel";

export const NEEDS_HTTPS = "Sealed journals need HTTPS, or localhost. This page came over plain HTTP.";

/** In place of an entry that is locked. */
export function SealedPage({ address }: { address: string }): ReactNode {
  const lack = useSyncExternalStore(
    () => () => undefined,
    () => (isSecureContext ? "" : NEEDS_HTTPS),
    () => "",
  );
  return (
    <Panel title="This entry is sealed" lead={lack || "It opens only in your browser, with your passphrase."}>
      {!lack && (
        <ButtonLink href={unlockAddress(address)} tone="primary">
          Unlock
        </ButtonLink>
      )}
    </Panel>
  );
}
