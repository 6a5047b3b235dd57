import { useDevice } from "@/ui/device/context";
import type { ReactNode } from "react";
import { Panel } from "../parts/panel";
import { UnlockForm } from "./unlock";

export function UnlockPage(): ReactNode {
  const device = useDevice();
  return (
    <Panel
      title="Sealed journals"
      lead="They are opened here in your browser, and lock again after 15 idle minutes."
    >
      {device && <UnlockForm device={device} />}
    </Panel>
  );
}
