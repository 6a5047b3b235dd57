import { SEALING_CHANNEL, type SealingNews } from "@/browser/sealing/unlocked";
import { currentState } from "./client";

const IDLE_MS = 15 * 60_000;
const LOOK_EVERY_MS = 5000;

/** Calls `onIdle` once nobody has touched any tab for long. It goes by the clock, since timers stop while a device sleeps. */
export function watchIdleness(onIdle: () => unknown): void {
  const tabs = new BroadcastChannel(SEALING_CHANNEL);
  let [activeAt, toldAt] = [Date.now(), 0];
  const isIdle = (): boolean => Date.now() - activeAt >= IDLE_MS;
  function noteActivity(): void {
    activeAt = Date.now();
    if (activeAt - toldAt > LOOK_EVERY_MS)
      tabs.postMessage({ activeAt: (toldAt = activeAt) } satisfies SealingNews);
  }
  // The first touch after a long sleep must find it locked, and not keep it open.
  function look(isTouched: boolean): void {
    if (isIdle()) onIdle();
    if (isTouched || isAtWork()) noteActivity();
  }
  tabs.onmessage = ({ data }: MessageEvent<SealingNews>) => {
    if ("activeAt" in data) activeAt = Math.max(activeAt, data.activeAt);
  };
  for (const name of ["keydown", "pointerdown", "wheel", "input"])
    addEventListener(name, () => look(true), { capture: true, passive: true });
  addEventListener("visibilitychange", () => look(false));
  setInterval(() => look(false), LOOK_EVERY_MS);
}

/** Sealing, importing, recording and playing take no touch. */
function isAtWork(): boolean {
  const players = [...document.querySelectorAll<HTMLMediaElement>("audio, video")];
  return (
    Boolean(currentState().sealing.work ?? document.querySelector("[role=timer]")) ||
    players.some(({ paused }) => !paused)
  );
}
