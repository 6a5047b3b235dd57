import { memo, type ReactNode } from "react";
import { Field, Select } from "@/app/_ui/fields";
import { useForm } from "@/app/_ui/form";
import { formatDate, formatTimeZone, formatWeekday } from "@/domain/text/dates";
import type { Writing } from "@/domain/text/writing";
import styles from "./entry-editor.module.css";

type When = Pick<Writing, "date" | "time" | "timeZone">;

interface Props {
  when: When;
  zones: string[];
  /** Until there is one, the fields are those of a plain form. */
  onChange: ((changes: Partial<When>) => void) | undefined;
}

/** The date line above an entry, which opens to be changed. */
export function WhenFields({ when, zones, onChange }: Props): ReactNode {
  const { errors } = useForm();
  const isRefused = Boolean(errors?.date ?? errors?.time ?? errors?.timeZone);
  const field = (name: keyof When) => ({
    name,
    defaultValue: when[name],
    required: true,
    // Half a date is neither saved nor overwritten.
    onChange: ({ target }: { target: HTMLInputElement | HTMLSelectElement }) =>
      target.validity.valid && onChange?.({ [name]: target.value }),
    ref: (control: HTMLInputElement | HTMLSelectElement | null) => {
      if (onChange && control && control !== document.activeElement) control.value = when[name];
    },
  });

  return (
    <details className={styles.when} open={isRefused || undefined}>
      <summary>
        {formatWeekday(when.date)}, {formatDate(when.date)} · {when.time}
      </summary>
      <div>
        <Field label="Date" type="date" min="0001-01-01" max="9999-12-31" {...field("date")} />
        <Field label="Time" type="time" {...field("time")} />
        <Select label="Zone" {...field("timeZone")}>
          <ZoneOptions zones={zones} chosen={when.timeZone} />
        </Select>
      </div>
    </details>
  );
}

const ZoneOptions = memo(function ZoneOptions({ zones, chosen }: { zones: string[]; chosen: string }) {
  return [...new Set([chosen, "UTC", ...zones])].sort().map((zone) => (
    <option key={zone} value={zone}>
      {formatTimeZone(zone)}
    </option>
  ));
});
