import type { ReactNode } from "react";
import type { Journal } from "@/core/diary/journal";
import { Field, Select } from "./fields";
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

export function NameFilter({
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
