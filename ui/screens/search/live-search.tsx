"use client";

import { useRouter, useSearchParams } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import filterStyles from "@/ui/parts/filter-fields.module.css";
import { LoadingBar } from "@/ui/parts/loading-bar";
import { takeTypedAhead } from "@/ui/parts/typed-ahead";
import { useEffect, useLayoutEffect, useRef, useState, useTransition, type ReactNode } from "react";
import styles from "./search.module.css";

const PAUSE_MS = 200;

interface Props {
  box: ReactNode;
  filters: ReactNode;
  isFiltered: boolean;
}

/** A plain search form that, once there is JavaScript, also searches as it is filled in. */
export function LiveSearch({ box, filters, isFiltered }: Props): ReactNode {
  const router = useRouter();
  const [searching, startSearching] = useTransition();
  const query = useSearchParams();
  const form = useRef<HTMLFormElement>(null);
  const timer = useRef<number>(undefined);
  /** The addresses that the fields have asked for and that have not yet come, or at first the page's own. */
  const asked = useRef([addressOf("/search", Object.fromEntries(query))]);
  // Taking the last filter off must not close them.
  const [wasFiltered, setWasFiltered] = useState(isFiltered);
  if (isFiltered && !wasFiltered) setWasFiltered(true);

  useEffect(() => {
    const at = asked.current.indexOf(addressOf("/search", Object.fromEntries(query)));
    asked.current = at < 0 ? [] : asked.current.slice(at + 1);
    if (at >= 0) return;
    // A link, or Back, has brought it.
    for (const field of form.current?.querySelectorAll<HTMLInputElement>("[name]") ?? [])
      if (field.type === "checkbox") field.checked = query.get(field.name) === field.value;
      else field.value = query.get(field.name) ?? "";
  }, [query]);
  useEffect(() => () => clearTimeout(timer.current), []);
  useLayoutEffect(() => {
    const [typed, field] = [takeTypedAhead(), form.current?.querySelector<HTMLInputElement>("[name=q]")];
    if (!typed || !field) return;
    field.value = typed.replaceAll("\n", "");
    form.current?.requestSubmit();
  }, []);

  function search(after: number): void {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => {
      // Half a date asks for nothing.
      if (!form.current?.checkValidity() || !router.canLoad()) return;
      const address = addressOf(
        "/search",
        Object.fromEntries(new FormData(form.current)) as Record<string, string>,
      );
      if (address === (asked.current.at(-1) ?? router.here())) return;
      asked.current.push(address);
      startSearching(() => router.replace(address, { scroll: false }));
    }, after);
  }

  return (
    <form
      ref={form}
      role="search"
      action="/search"
      className={styles.search}
      onChange={() => search(PAUSE_MS)}
      onSubmit={(event) => {
        event.preventDefault();
        search(0);
      }}
    >
      <LoadingBar shown={searching} />
      {box}
      <details className={filterStyles.filters} open={wasFiltered || undefined}>
        <summary>Filters</summary>
        <div>{filters}</div>
      </details>
    </form>
  );
}
