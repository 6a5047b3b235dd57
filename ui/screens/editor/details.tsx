import type { Place } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import { knownMood, MOODS } from "@/core/diary/moods";
import type { Template } from "@/core/diary/template";
import { formatDate, formatTime, formatWeekday } from "@/core/time/dates";
import { type Writing } from "@/core/writing/writing";
import { Choices } from "@/ui/parts/choices";
import { EntryMetadata } from "@/ui/parts/entry-metadata";
import { Checkbox, Field, Select } from "@/ui/parts/fields";
import { useForm } from "@/ui/parts/form";
import { Icon } from "@/ui/parts/icon";
import { ZoneOptions } from "@/ui/parts/zone-options";
import { confirmMove } from "@/ui/sealing/confirm-move";
import type { ReactNode } from "react";
import styles from "./details.module.css";
import { PlacePicker } from "./place-picker";
import { TagPicker } from "./tag-picker";

/** What there is to choose from. */
export interface EditorOptions {
  zones: string[];
  journals: Journal[];
  /** The ids of those that are left out, since they are sealed and locked. */
  locked: string[];
  tags: string[];
  templates: Template[];
  places: Place[];
  hour12: boolean;
  dayEndsAt: number;
  showMarkdown: boolean;
}

interface Props {
  writing: Writing;
  options: EditorOptions;
  /** Nothing has been written in it, now or before. */
  isUntouched: boolean;
  /** Until there is one, the fields are those of a plain form. */
  onChange: ((changes: Partial<Writing>) => void) | undefined;
}

/** The date line above an entry, which opens to all that is not its text. */
export function Details({
  writing,
  options: { zones, journals, tags, places, hour12 },
  isUntouched,
  onChange,
}: Props): ReactNode {
  const { date, time, mood, starred, place, pickedTags } = writing;
  const isRefused = Object.keys(useForm().errors ?? {}).some(
    (name) => name !== "title" && name !== "content",
  );
  const field = (name: "date" | "time" | "timeZone" | "journalId") => ({
    name,
    defaultValue: writing[name],
    required: true,
    // Half a date is neither saved nor overwritten.
    onChange: ({ target }: { target: HTMLInputElement | HTMLSelectElement }) =>
      target.validity.valid && onChange?.({ [name]: target.value }),
    ref: (control: HTMLInputElement | HTMLSelectElement | null) => {
      if (onChange && control && control !== document.activeElement) control.value = writing[name];
    },
  });
  function chooseJournal(select: HTMLSelectElement): void {
    const [from, to] = [writing.journalId, select.value].map((id) => journals.find((one) => one.id === id));
    if (isUntouched || confirmMove(Boolean(from?.seal), to)) onChange?.({ journalId: select.value });
    else select.value = writing.journalId;
  }
  const moods = [...new Set([...MOODS, mood ?? "", ""])].map((value) => ({
    value,
    label: value || "none",
    picture: <Icon name={knownMood(value) ?? "blank"} />,
  }));

  return (
    <details className={styles.details} open={isRefused || undefined}>
      <summary>
        <EntryMetadata
          entry={writing}
          journals={journals}
          tags={pickedTags}
          place={place}
          hint={!mood && !place && pickedTags.length === 0 && "+ Place, mood and tags"}
        >
          {formatWeekday(date)}, {formatDate(date)} · {formatTime(time, hour12)}
        </EntryMetadata>
      </summary>
      <div className={styles.fields}>
        <Choices
          name="mood"
          label="Mood"
          options={moods}
          chosen={mood ?? ""}
          onChange={onChange && ((value) => onChange({ mood: value || null }))}
        />
        <TagPicker
          picked={pickedTags}
          known={tags}
          onChange={onChange && ((names) => onChange({ pickedTags: names }))}
        />
        <PlacePicker
          place={place}
          earlier={places}
          onChange={onChange && ((next) => onChange({ place: next }))}
        />
        <div className={styles.row}>
          <Field label="Date" type="date" min="0001-01-01" max="9999-12-31" {...field("date")} />
          <Field label="Time" type="time" {...field("time")} />
          <Select label="Zone" {...field("timeZone")}>
            <ZoneOptions zones={zones} chosen={writing.timeZone} />
          </Select>
          {journals.length > 1 && (
            <Select label="Journal" {...field("journalId")} onChange={({ target }) => chooseJournal(target)}>
              {journals.map(({ id, name, seal }) => (
                <option key={id} value={id}>
                  {seal ? `${name} (sealed)` : name}
                </option>
              ))}
            </Select>
          )}
        </div>
        <Checkbox
          name="starred"
          label="Star this entry"
          checked={starred}
          onChange={onChange && ((checked) => onChange({ starred: checked }))}
        />
      </div>
    </details>
  );
}
