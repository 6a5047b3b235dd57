import type { DateOrder } from "@/core/formats/record";
import { timeZoneNames } from "@/core/time/zones";
import type { ReactNode } from "react";
import { Select } from "../fields";
import { Submit } from "../form";
import { ZoneOptions } from "../zone-options";
import styles from "./import.module.css";

/** The fields of a form that has the file read again. */
export function Corrections({
  timeZone,
  dateOrder,
}: {
  timeZone: string;
  dateOrder?: DateOrder | null;
}): ReactNode {
  return (
    <details className={styles.more}>
      <summary>The dates or times are wrong</summary>
      <div className={styles.corrections}>
        <Select
          name="timeZone"
          label="Time zone"
          hint="For entries whose file does not say where they were written. A change counts once you press Look again."
          defaultValue={timeZone}
        >
          <ZoneOptions zones={timeZoneNames()} chosen={timeZone} />
        </Select>
        <Select name="dateOrder" label="In a date such as 03/04/2024" defaultValue={dateOrder ?? ""}>
          {!dateOrder && <option value="">As the file’s other dates show</option>}
          <option value="dmy">The day comes first</option>
          <option value="mdy">The month comes first</option>
        </Select>
        <div>
          <Submit tone="plain">Look again</Submit>
        </div>
      </div>
    </details>
  );
}
