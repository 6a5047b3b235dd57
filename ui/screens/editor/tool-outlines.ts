// Apart from the other icons, which every page loads.
import { OUTLINES } from "@/ui/parts/icon";

export const TOOL_OUTLINES = {
  bold: "M7.5 5h5a3.4 3.4 0 0 1 0 6.8h-5zM7.5 11.8h6a3.6 3.6 0 0 1 0 7.2h-6z",
  italic: "M10.5 5h7M6.5 19h7M14 5l-4 14",
  heading: "M7 5v14M17 5v14M7 12h10",
  list: "M9.5 7H20M9.5 12H20M9.5 17H20M5 7h.1M5 12h.1M5 17h.1",
  quote: "M5 6v12M10 8h9M10 12h9M10 16h5",
  link: "M10 14l4-4M11 7.5l1.5-1.5a3.9 3.9 0 0 1 5.5 5.5L16.5 13M13 16.5 11.5 18A3.9 3.9 0 0 1 6 12.5L7.5 11",
  photo: OUTLINES.photo,
  strike: "M4 12h16M16.5 8C16 6 14.4 5 12 5 9.5 5 8 6.3 8 8.20M7.5 16c.5 2 2.2 3 4.6 3 2.6 0 4.3-1.3 4.3-3.4",
  highlight: "M8 11.5 15.5 4l4.5 4.5-7.5 7.50zM8 11.50l-1 3.5 2 2 3.5-1M7 15l-3 3h4M4 21h16",
  numbered:
    "M10.5 7H20M10.5 12H20M10.5 17H20M4 5.50l1.5-1V10M3.8 15c.6-1.6 3-1.2 2.7.4-.2 1-1.7 2-2.7 3.60h3",
  task: "M6 4.50h12A1.5 1.5 0 0 1 19.5 6v12a1.5 1.5 0 0 1-1.5 1.50H6A1.5 1.5 0 0 1 4.5 18V6A1.5 1.5 0 0 1 6 4.50zM8.5 12.30l2.5 2.5 4.5-5.3",
  table: "M4 5h16v14H4zM4 10h16M4 14.50h16M11 5v14",
  record: "M12 3.50a3 3 0 0 0-3 3V11a3 3 0 0 0 6 0V6.50a3 3 0 0 0-3-3M6 11a6 6 0 0 0 12 0M12 17v3.5",
  file: "M17.5 8v7.50a5.25 5.25 0 0 1-10.5 0V7a3.5 3.5 0 0 1 7 0v8.50a1.75 1.75 0 0 1-3.5 0V8",
  indent: "M11 6h9M11 12h9M11 18h9M4 8.5 7.5 12 4 15.5",
  outdent: "M11 6h9M11 12h9M11 18h9M7.5 8.5 4 12l3.5 3.5",
  addRow: "M4 4.50h16V11H4zM12 14.50v6M9 17.50h6",
  addColumn: "M4.5 4H11v16H4.50zM14.5 12h6M17.5 9v6",
};
