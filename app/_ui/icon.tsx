import type { ReactNode } from "react";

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
