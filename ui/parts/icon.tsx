import type { ReactNode } from "react";

const RING = "M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17";
const FACE = `${RING}M9 9.5v.6M15 9.5v.6`;

export const OUTLINES = {
  diary: "M6 3h12a1 1 0 0 1 1 1v16a1 1 0 0 1-1 1H6a1 1 0 0 1-1-1V4a1 1 0 0 1 1-1zM9 3v18M12.5 8H16",
  write: "M4 20l1-4.5L16 4.5a1.5 1.5 0 0 1 2 0L19.5 6a1.5 1.5 0 0 1 0 2l-11 11zM14 6.5l3.5 3.5",
  library: "M4 4h4v16H4zM8 7h4v13H8zM13.5 7.5l3.7-1L20.5 19l-3.7 1z",
  photo:
    "M5 5h14a1 1 0 0 1 1 1v12a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V6a1 1 0 0 1 1-1zM4 16l5-5 7 8m-2-3 2.5-2.5L20 17M15.5 9h.1",
  calendar:
    "M5 5.5h14a1 1 0 0 1 1 1V19a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V6.5a1 1 0 0 1 1-1zM4 10h16M8.5 3.5v4M15.5 3.5v4",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.3 15.3 20 20",
  history: "M4.5 9A8 8 0 1 1 4 13M4 4.5V9h4.5M12 8v4.5l3 1.5",
  dice: "M6 4h12a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2zM8.5 8.5h.1M12 12h.1M15.5 15.5h.1",
  tag: "M9.5 4 8 20M16 4l-1.5 16M5 9h15M4 15h15",
  chart: "M5 20v-7M12 20V4M19 20V9",
  more: "M4 7h16M4 12h16M4 17h16",
  before: "M14.5 6l-6 6 6 6",
  after: "M9.5 6l6 6-6 6",
  star: "M12 4l2.4 5.2 5.6.7-4.2 3.8 1.1 5.6-4.9-2.8-4.9 2.8 1.1-5.6L4 9.9l5.6-.7z",
  place:
    "M12 21c4-4.2 6.5-7.6 6.5-11a6.5 6.5 0 0 0-13 0c0 3.4 2.5 6.8 6.5 11zM12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  lock: "M6.5 10.5h11a1 1 0 0 1 1 1V19a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1v-7.5a1 1 0 0 1 1-1zM8.5 10.5v-3a3.5 3.5 0 0 1 7 0v3",
  unlocked:
    "M6.5 10.5h11a1 1 0 0 1 1 1V19a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1v-7.5a1 1 0 0 1 1-1zM8.5 10.5v-4a3.5 3.5 0 0 1 6.8-1.2",
  blank: RING,
  help: `${RING}M9.6 9.6a2.4 2.4 0 1 1 3.6 2.1c-.8.5-1.2.9-1.2 1.7M12 16.4v.1`,
  dots: "M6 12h.1M12 12h.1M18 12h.1",
  circles:
    "M9 5a3.2 3.2 0 1 0 0 6.4A3.2 3.2 0 0 0 9 5M3 19.5a6 5.2 0 0 1 12 0M15.5 5.3a3.2 3.2 0 0 1 0 5.8M17.5 14.8a6 5.2 0 0 1 3.5 4.7",
  great: `${FACE}M8 13.5h8a4 3.6 0 0 1-8 0`,
  good: `${FACE}M8.5 14.5q3.5 3 7 0`,
  okay: `${FACE}M9 15h6`,
  bad: `${FACE}M8.5 16q3.5-2.6 7 0`,
  awful: `${FACE}M8.5 16.7h7a3.5 3.2 0 0 0-7 0`,
  settings: "M4 7h9m4 0h3M4 17h3m4 0h9M13 7a2 2 0 1 0 4 0 2 2 0 0 0-4 0M7 17a2 2 0 1 0 4 0 2 2 0 0 0-4 0",
};

export type IconName = keyof typeof OUTLINES;

export function Icon({ name }: { name: IconName }): ReactNode {
  return <Outline path={OUTLINES[name]} />;
}

export function Outline({ path }: { path: string }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden>
      <path d={path} />
    </svg>
  );
}
