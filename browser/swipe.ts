const SHORTEST_PX = 60;
const LONGEST_MS = 700;
/** From so near an edge, a swipe is the browser's own Back or Forward. */
const EDGE_PX = 20;
const MOVES_BY_ITSELF = "input, textarea, audio, video, [data-table], [aria-modal=true], header nav";

/** Tells of each quick, level stroke of one finger across the page. */
export function onSwipe(swiped: (towards: "left" | "right") => void, signal: AbortSignal): void {
  let start: { x: number; y: number; at: number } | undefined;
  addEventListener(
    "touchstart",
    ({ touches: [touch, second], target, timeStamp }) => {
      const isZoomed = (visualViewport?.scale ?? 1) > 1.01;
      const isFree = target instanceof Element && !target.closest(MOVES_BY_ITSELF) && !second && !isZoomed;
      const isInside = touch && touch.clientX > EDGE_PX && touch.clientX < innerWidth - EDGE_PX;
      start = isFree && isInside ? { x: touch.clientX, y: touch.clientY, at: timeStamp } : undefined;
    },
    { signal, passive: true },
  );
  addEventListener(
    "touchend",
    ({ changedTouches: [touch], timeStamp }) => {
      if (!start || !touch || timeStamp - start.at > LONGEST_MS || getSelection()?.isCollapsed === false)
        return;
      const [across, down] = [touch.clientX - start.x, touch.clientY - start.y];
      if (Math.abs(across) > Math.max(SHORTEST_PX, 2 * Math.abs(down))) swiped(across > 0 ? "right" : "left");
    },
    { signal, passive: true },
  );
}
