import { useDevice } from "@/ui/device/context";
import type { ReactNode } from "react";
import { Panel } from "../parts/panel";
import { UnlockForm } from "./unlock";

export function UnlockPage(): ReactNode {
  const device = useDevice();
  return (
    <Panel
      title="Sealed journals"
      lead="They are opened in this tab. They lock again after 15 idle minutes, or when you reload or go to the library, circles or settings."
    >
      {device && <UnlockForm device={device} />}
    </Panel>
  );
}
