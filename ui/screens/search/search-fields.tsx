import type { Filters } from "@/ui/navigation/filters";
import { Button } from "@/ui/parts/button";
import { AllFilterFields } from "@/ui/parts/filter-fields";
import formStyles from "@/ui/parts/search-form.module.css";
import type { ReactNode } from "react";
import type { FilterChoices } from "../filter-choices";
import { LiveSearch } from "./live-search";

interface Props {
  q: string | undefined;
  filters: Filters;
  choices: FilterChoices;
}

export function SearchFields({ q, filters, choices }: Props): ReactNode {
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
            placeholder="Entries and books"
            dir="auto"
            autoComplete="off"
            autoFocus={!q && !isFiltered}
          />
          <Button>Search</Button>
        </div>
      }
      filters={<AllFilterFields chosen={filters} {...choices} />}
    />
  );
}
