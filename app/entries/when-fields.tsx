"use client";

import { useState, type ReactNode } from "react";
import { deviceTimeZone, formatDate, formatTimeZone, formatWeekday, wallClockIn } from "@/domain/text/dates";
import { Field, Select } from "../_ui/fields";
import { useForm } from "../_ui/form";
import styles from "./entry-form.module.css";

interface When {
  date: string;
  time: string;
  timeZone: string;
}

/** The date line above an entry, which opens to be changed. */
export function WhenFields({
  given,
  zones,
  isNew,
}: {
  given: When;
  zones: string[];
  isNew: boolean;
}): ReactNode {
  const { values, errors } = useForm();
  const [when, setWhen] = useState({
    date: values?.date ?? given.date,
    time: values?.time ?? given.time,
    timeZone: values?.timeZone ?? given.timeZone,
  });
  const [settled, setSettled] = useState(false);

  function settle(details: HTMLDetailsElement | null): void {
    if (!details || settled) return;
    setSettled(true);
    // The fields may have been changed before this script arrived.
    const shown = (name: keyof When): string =>
      details.querySelector<HTMLInputElement>(`[name=${name}]`)?.value ?? when[name];
    const chosen = { date: shown("date"), time: shown("time"), timeZone: shown("timeZone") };
    const untouched = isNew && !values && JSON.stringify(chosen) === JSON.stringify(when);
    // The server knows only the account's zone, and the writer may be travelling.
    const timeZone = deviceTimeZone() || when.timeZone;
    setWhen(untouched && timeZone !== when.timeZone ? { timeZone, ...wallClockIn(timeZone) } : chosen);
  }

  const note = (field: keyof When) => (event: { target: { value: string } }) =>
    setWhen({ ...when, [field]: event.target.value });
  const isRefused = Boolean(errors?.date ?? errors?.time ?? errors?.timeZone);

  return (
    <details ref={settle} className={styles.when} open={isRefused || undefined}>
      <summary>{describe(when)}</summary>
      <div>
        <Field
          name="date"
          label="Date"
          type="date"
          max="9999-12-31"
          value={when.date}
          onChange={note("date")}
        />
        <Field name="time" label="Time" type="time" value={when.time} onChange={note("time")} />
        <Select name="timeZone" label="Zone" value={when.timeZone} onChange={note("timeZone")}>
          {[...new Set([when.timeZone, "UTC", ...zones])].sort().map((zone) => (
            <option key={zone} value={zone}>
              {formatTimeZone(zone)}
            </option>
          ))}
        </Select>
      </div>
    </details>
  );
}

function describe({ date, time }: When): string {
  if (Number.isNaN(Date.parse(`${date}T00:00Z`))) return "Choose a day";
  return `${formatWeekday(date)}, ${formatDate(date)} · ${time}`;
}
