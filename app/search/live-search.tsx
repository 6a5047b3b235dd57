"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useEffect, useRef, type ReactNode } from "react";
import { addressOf } from "../_http/address";

const PAUSE_MS = 200;

/** A plain search form that, once there is JavaScript, also searches as it is filled in. */
export function LiveSearch({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  const router = useRouter();
  const query = useSearchParams();
  const form = useRef<HTMLFormElement>(null);
  const timer = useRef<number>(undefined);
  const asked = useRef(new Set<string>());

  // A link, or Back, has brought a query that the fields did not ask for.
  useEffect(() => {
    if (asked.current.has(addressOf("/search", Object.fromEntries(query)))) return;
    if (asked.current.size > 0) form.current?.reset();
    asked.current = new Set([""]);
  }, [query]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function search(after: number): void {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => {
      // Half a date asks for nothing, and offline the router would leave the page.
      if (!form.current?.checkValidity() || !navigator.onLine) return;
      const address = addressOf(
        "/search",
        Object.fromEntries(new FormData(form.current)) as Record<string, string>,
      );
      asked.current.add(address);
      router.replace(address, { scroll: false });
    }, after);
  }

  return (
    <form
      ref={form}
      role="search"
      action="/search"
      className={className}
      onChange={() => search(PAUSE_MS)}
      onSubmit={(event) => {
        event.preventDefault();
        search(0);
      }}
    >
      {children}
    </form>
  );
}
