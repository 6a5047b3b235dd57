import type { DateOrder } from "@/core/formats/record";
import { timeZoneNames } from "@/core/time/zones";
import type { ReactNode } from "react";
import { Button } from "../button";
import { Select } from "../fields";
import { ZoneOptions } from "../zone-options";
import styles from "./import.module.css";

/** The form under a preview. Its `wish` is to confirm, to cancel or to look again, and a correction counts with any. */
export function PreviewChoices({
  timeZone,
  dateOrder,
}: {
  timeZone: string;
  dateOrder?: DateOrder | null;
}): ReactNode {
  return (
    <div>
      <div className={styles.answers}>
        <Button tone="primary" name="wish" value="confirm">
          Confirm import
        </Button>
        <Button tone="quiet" name="wish" value="cancel">
          Cancel
        </Button>
      </div>
      <details className={styles.more}>
        <summary>The dates or times are wrong</summary>
        <div className={styles.corrections}>
          <Select
            name="timeZone"
            label="Time zone"
            hint="For entries whose file does not say where they were written."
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
            <Button name="wish" value="look">
              Look again
            </Button>
          </div>
        </div>
      </details>
    </div>
  );
}
