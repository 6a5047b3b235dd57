import type { ReactNode } from "react";
import type { Journal } from "@/domain/journals";
import { MOODS } from "@/domain/text/moods";
import { Button } from "../_ui/button";
import { Checkbox, Field, Select } from "../_ui/fields";
import formStyles from "../_ui/search-form.module.css";
import { LiveSearch } from "./live-search";
import styles from "./page.module.css";

export type Filters = Record<
  "journal" | "tag" | "mood" | "starred" | "photo" | "from" | "to",
  string | undefined
>;

interface Props {
  q: string | undefined;
  filters: Filters;
  journals: Journal[];
  tags: string[];
  moods: string[];
}

export function SearchFields({ q, filters, journals, tags, moods }: Props): ReactNode {
  const isFiltered = Object.values(filters).some(Boolean);
  const named = (names: readonly string[], chosen?: string): ReactNode =>
    [...new Set([...names, ...(chosen ? [chosen] : [])])].map((name) => (
      <option key={name} value={name}>
        {name}
      </option>
    ));

  return (
    <LiveSearch className={styles.search}>
      <div className={formStyles.form}>
        <input
          type="search"
          name="q"
          defaultValue={q}
          aria-label="Search entries and books"
          placeholder="Search entries and books"
          dir="auto"
          autoComplete="off"
          autoFocus={!q && !isFiltered}
        />
        <Button>Search</Button>
      </div>
      <details className={styles.filters} open={isFiltered || undefined}>
        <summary>Filters</summary>
        <div>
          <Select name="journal" label="Journal" defaultValue={filters.journal}>
            <option value="">Any</option>
            {journals.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
          <Select name="tag" label="Tag" defaultValue={filters.tag}>
            <option value="">Any</option>
            {named(tags, filters.tag)}
          </Select>
          <Select name="mood" label="Mood" defaultValue={filters.mood}>
            <option value="">Any</option>
            {named([...MOODS, ...moods], filters.mood)}
          </Select>
          <Field name="from" label="From" type="date" max="9999-12-31" defaultValue={filters.from} />
          <Field name="to" label="To" type="date" max="9999-12-31" defaultValue={filters.to} />
          <div className={styles.flags}>
            <Checkbox name="starred" value="true" label="Starred" checked={filters.starred === "true"} />
            <Checkbox name="photo" value="true" label="With a photo" checked={filters.photo === "true"} />
          </div>
        </div>
      </details>
    </LiveSearch>
  );
}
