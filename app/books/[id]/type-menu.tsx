"use client";

import { useRouter } from "@/ui/navigation";
import { Button } from "@/ui/parts/button";
import type { SyntheticEvent, ReactNode } from "react";
import { TYPE_CHOICES, TYPE_COOKIE, type TypeChoices } from "./type-choices";
import styles from "./typeset-page.module.css";

const KEPT_SECONDS = 400 * 24 * 3600;

export function TypeMenu({ chosen }: { chosen: TypeChoices }): ReactNode {
  const router = useRouter();
  function choose({ currentTarget }: SyntheticEvent<HTMLFormElement>): void {
    const words = [...new FormData(currentTarget).values()] as string[];
    document.cookie = `${TYPE_COOKIE}=${words.join(".")}; path=/books; max-age=${KEPT_SECONDS}; samesite=lax`;
    router.refresh();
  }

  return (
    <>
      <span className={styles.needsScript}>
        <Button type="button" tone="quiet" popoverTarget="type-menu">
          Type
        </Button>
      </span>
      <form id="type-menu" popover="auto" aria-label="Type" className={styles.sheet} onChange={choose}>
        {Object.entries(TYPE_CHOICES).map(([name, words]) => (
          <fieldset key={name}>
            <legend>{name}</legend>
            {words.map((word) => (
              <label key={word}>
                <input
                  type="radio"
                  name={name}
                  value={word}
                  defaultChecked={chosen[name as keyof TypeChoices] === word}
                />{" "}
                {word}
              </label>
            ))}
          </fieldset>
        ))}
      </form>
    </>
  );
}
