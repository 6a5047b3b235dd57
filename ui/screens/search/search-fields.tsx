import type { ReactNode } from "react";
import type { Journal } from "@/core/diary/journal";
import { MOODS } from "@/core/diary/moods";
import { Button } from "@/ui/parts/button";
import { Checkbox } from "@/ui/parts/fields";
import { EntryFilterFields, NameFilter } from "@/ui/parts/filter-fields";
import formStyles from "@/ui/parts/search-form.module.css";
import { LiveSearch } from "./live-search";
import type { Filters } from "./load";
import styles from "./search.module.css";

interface Props {
  q: string | undefined;
  filters: Filters;
  journals: Journal[];
  tags: string[];
  moods: string[];
}

export function SearchFields({ q, filters, journals, tags, moods }: Props): ReactNode {
  const isFiltered = Object.values(filters).some(Boolean);

  return (
    <LiveSearch
      isFiltered={isFiltered}
      box={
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
      }
      filters={
        <>
          <EntryFilterFields
            chosen={{
              ...filters,
              journal: journals.find(({ name }) => name === filters.journal)?.id ?? filters.journal,
            }}
            journals={journals}
            tags={tags}
          />
          <NameFilter name="mood" label="Mood" names={[...MOODS, ...moods]} chosen={filters.mood} />
          <div className={styles.flags}>
            <Checkbox name="starred" value="true" label="Starred" checked={filters.starred === "true"} />
            <Checkbox name="photo" value="true" label="With a photo" checked={filters.photo === "true"} />
          </div>
        </>
      }
    />
  );
}
