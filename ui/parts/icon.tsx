import type { ReactNode } from "react";

const RING = "M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17";
const FACE = `${RING}M9 9.5v.6M15 9.5v.6`;

const OUTLINES = {
  diary: "M6 3h12a1 1 0 0 1 1 1v16a1 1 0 0 1-1 1H6a1 1 0 0 1-1-1V4a1 1 0 0 1 1-1zM9 3v18M12.5 8H16",
  write: "M4 20l1-4.5L16 4.5a1.5 1.5 0 0 1 2 0L19.5 6a1.5 1.5 0 0 1 0 2l-11 11zM14 6.5l3.5 3.5",
  library: "M4 4h4v16H4zM8 7h4v13H8zM13.5 7.5l3.7-1L20.5 19l-3.7 1z",
  photo:
    "M5 5h14a1 1 0 0 1 1 1v12a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V6a1 1 0 0 1 1-1zM4 16l5-5 7 8m-2-3 2.5-2.5L20 17M15.5 9h.1",
  bold: "M7.5 5h5a3.4 3.4 0 0 1 0 6.8h-5zM7.5 11.8h6a3.6 3.6 0 0 1 0 7.2h-6z",
  italic: "M10.5 5h7M6.5 19h7M14 5l-4 14",
  heading: "M7 5v14M17 5v14M7 12h10",
  list: "M9.5 7H20M9.5 12H20M9.5 17H20M5 7h.1M5 12h.1M5 17h.1",
  quote: "M5 6v12M10 8h9M10 12h9M10 16h5",
  link: "M10 14l4-4M11 7.5l1.5-1.5a3.9 3.9 0 0 1 5.5 5.5L16.5 13M13 16.5 11.5 18A3.9 3.9 0 0 1 6 12.5L7.5 11",
  calendar:
    "M5 5.5h14a1 1 0 0 1 1 1V19a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V6.5a1 1 0 0 1 1-1zM4 10h16M8.5 3.5v4M15.5 3.5v4",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.3 15.3 20 20",
  history: "M4.5 9A8 8 0 1 1 4 13M4 4.5V9h4.5M12 8v4.5l3 1.5",
  tag: "M9.5 4 8 20M16 4l-1.5 16M5 9h15M4 15h15",
  chart: "M5 20v-7M12 20V4M19 20V9",
  more: "M4 7h16M4 12h16M4 17h16",
  before: "M14.5 6l-6 6 6 6",
  after: "M9.5 6l6 6-6 6",
  star: "M12 4l2.4 5.2 5.6.7-4.2 3.8 1.1 5.6-4.9-2.8-4.9 2.8 1.1-5.6L4 9.9l5.6-.7z",
  blank: RING,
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
  return (
    <svg width="20" height="20" viewBox="0 0 24 24" fill="none" stroke="currentColor" aria-hidden>
      <path d={OUTLINES[name]} strokeWidth="1.6" strokeLinecap="round" strokeLinejoin="round" />
    </svg>
  );
}
