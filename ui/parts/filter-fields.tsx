import type { Journal } from "@/core/diary/journal";
import { MOODS } from "@/core/diary/moods";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Checkbox, Field, Select } from "./fields";
import styles from "./filter-fields.module.css";
import { NameOptions } from "./name-options";

interface Props {
  chosen: Record<string, string | undefined>;
  journals: Journal[];
  tags: string[];
}

export function EntryFilterFields({ chosen, journals, tags }: Props): ReactNode {
  return (
    <>
      <Field name="from" label="From" type="date" max="9999-12-31" defaultValue={chosen.from} />
      <Field name="to" label="To" type="date" max="9999-12-31" defaultValue={chosen.to} />
      <Select name="journal" label="Journal" defaultValue={chosen.journal}>
        <option value="">Any</option>
        {journals.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
      <NameFilter name="tag" label="Tag" names={tags} chosen={chosen.tag} />
    </>
  );
}

/** Those, and the ones that a bound book does without. */
export function AllFilterFields({ chosen, journals, tags, moods }: Props & { moods: string[] }): ReactNode {
  const journal = journals.find(({ name }) => name === chosen.journal)?.id ?? chosen.journal;
  return (
    <>
      <EntryFilterFields chosen={{ ...chosen, journal }} journals={journals} tags={tags} />
      <NameFilter name="mood" label="Mood" names={[...MOODS, ...moods]} chosen={chosen.mood} />
      <div className={styles.flags}>
        <Checkbox name="starred" value="true" label="Starred" checked={chosen.starred === "true"} />
        <Checkbox name="photo" value="true" label="With a photo" checked={chosen.photo === "true"} />
      </div>
    </>
  );
}

/** A plain form, which keeps the filters that it has no field for. */
export function FilterForm({ path, ...props }: Props & { path: string; moods: string[] }): ReactNode {
  const kept = Object.entries(props.chosen).filter(
    ([name]) => !/^(from|to|journal|tag|mood|starred|photo)$/.test(name),
  );
  return (
    <details className={styles.filters}>
      <summary>Filters</summary>
      <form key={JSON.stringify(props.chosen)} action={path}>
        <AllFilterFields {...props} />
        {kept.map(([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />)}
        <Button>Apply</Button>
      </form>
    </details>
  );
}

function NameFilter({
  name,
  label,
  names,
  chosen,
}: {
  name: string;
  label: string;
  names: string[];
  chosen: string | undefined;
}): ReactNode {
  return (
    <Select name={name} label={label} defaultValue={chosen}>
      <option value="">Any</option>
      <NameOptions names={names} chosen={chosen} />
    </Select>
  );
}
