import { memo } from "react";
import { formatTimeZone } from "@/core/time/dates";

export const ZoneOptions = memo(function ZoneOptions({ zones, chosen }: { zones: string[]; chosen: string }) {
  return [...new Set([chosen, "UTC", ...zones])].sort().map((zone) => (
    <option key={zone} value={zone}>
      {formatTimeZone(zone)}
    </option>
  ));
});
