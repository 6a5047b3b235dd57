import { DEVICE_PATH } from "@/browser/device/addresses";
import type { ReactNode } from "react";
import { Link } from "../navigation";
import { ButtonLink } from "../parts/button";
import { Panel } from "../parts/panel";

export function NeedsNetworkPage(): ReactNode {
  return (
    <Panel
      title="This page needs the network"
      lead="The server is out of reach just now. Your diary is here, to read and to write in."
    >
      <ButtonLink href="/entries" tone="primary">
        Back to the diary
      </ButtonLink>
      <p>
        <a href="" target="_self">
          Try again
        </a>
        , or see <Link href={DEVICE_PATH}>what is kept on this device</Link>.
      </p>
    </Panel>
  );
}
