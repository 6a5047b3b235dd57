import { onSwipe } from "@/browser/swipe";
import { useLayoutEffect, useTransition } from "react";
import { useRouter } from "../navigation";
import { isForSomethingElse } from "./shortcuts";

/** Arrow keys and swipes lead to the page on either side, and so may two letters. True while one is on its way. */
export function useSteps(
  previous: string | undefined,
  next: string | undefined,
  letters = "",
  onStep?: (address: string) => void,
): boolean {
  const router = useRouter();
  const [isStepping, startStepping] = useTransition();

  // An ordinary effect runs after the page is shown, and a key pressed in between would count from the old page.
  useLayoutEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    const go = (address: string | undefined): void => {
      if (!address) return;
      onStep?.(address);
      startStepping(() => router.push(address));
    };
    addEventListener(
      "keydown",
      (event) => {
        if (isForSomethingElse(event) || event.shiftKey) return;
        if (["ArrowLeft", letters[0]].includes(event.key)) go(previous);
        if (["ArrowRight", letters[1]].includes(event.key)) go(next);
      },
      { signal },
    );
    onSwipe((towards) => go(towards === "right" ? previous : next), signal);
    return () => leaving.abort();
  }, [router, previous, next, letters, onStep]);
  return isStepping;
}
