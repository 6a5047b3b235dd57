import type { ReactNode } from "react";
import type { Journal } from "@/domain/journals";
import { MOODS } from "@/domain/text/moods";
import { Button } from "../_ui/button";
import { Checkbox } from "../_ui/fields";
import formStyles from "../_ui/search-form.module.css";
import { EntryFilterFields, NameFilter } from "../entries/filter-fields";
import { LiveSearch } from "./live-search";
import styles from "./page.module.css";

type Filters = Record<"journal" | "tag" | "mood" | "starred" | "photo" | "from" | "to", string | undefined>;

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
