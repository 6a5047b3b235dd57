import type { Invalid } from "@/core/input/result";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Callout } from "./callout";
import { NameOptions } from "./name-options";
import styles from "./search-form.module.css";

interface Props {
  path: string;
  label: string;
  q: string | undefined;
  autoFocus?: boolean;
  /** Filters. */
  children?: ReactNode;
}

export function SearchForm({ path, label, q, autoFocus, children }: Props): ReactNode {
  return (
    <form role="search" action={path} className={styles.form}>
      <input
        key={q}
        type="search"
        name="q"
        defaultValue={q}
        aria-label={label}
        placeholder={label}
        dir="auto"
        autoFocus={autoFocus}
      />
      {children}
      <Button>Search</Button>
    </form>
  );
}

export function Filter({
  name,
  label,
  all,
  options,
  chosen,
}: {
  name: string;
  label: string;
  all: string;
  options: string[];
  chosen: string | undefined;
}): ReactNode {
  if (options.length === 0 && !chosen) return null;
  return (
    <select key={chosen} name={name} aria-label={label} defaultValue={chosen}>
      <option value="">{all}</option>
      <NameOptions names={options} chosen={chosen} />
    </select>
  );
}

export function SearchProblem({ refusal }: { refusal: Invalid }): ReactNode {
  const [problem] = refusal.fields.q ?? refusal.fields.search ?? [];
  const [endOfRange] = refusal.fields.to ?? [];
  return (
    <Callout tone="problem">
      {problem
        ? `A search ${problem}.`
        : endOfRange
          ? `The end date ${endOfRange}.`
          : "This address is not valid. Search again."}
    </Callout>
  );
}
