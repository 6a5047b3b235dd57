import { useEffect, useState, type ReactNode } from "react";
import { Callout } from "../parts/callout";

export function EvictionNote(): ReactNode {
  const [isPersistent, setPersistent] = useState(true);
  useEffect(() => void navigator.storage.persisted().then(setPersistent), []);
  if (isPersistent) return null;
  return (
    <Callout tone="aside">
      This browser has not promised to keep the copy, and may clear it when it is short of room or long
      unused. Anything unsent would go with it. Installing Commonplace on the home screen usually gets that
      promise.
    </Callout>
  );
}
