import type { Place } from "@/core/diary/entry";

const at = (name: string, latitude: number, longitude: number): Place => ({ name, latitude, longitude });

const PLOT = at("Plot 14", 53.972, -1.108);
const HOME = at("Home", 53.953, -1.086);
const WHITBY = at("Whitby", 54.486, -0.615);
const WOODS = at("Strid Wood", 54.004, -1.903);

const BY_TITLE: Record<string, Place> = {
  "Snow on the ridge": at("Whernside", 54.237, -2.401),
  "The sea in winter": at("Saltburn", 54.586, -0.97),
  "The woods are waking": WOODS,
  Bluebells: WOODS,
  "Lambs and a wrong turning": at("Swaledale", 54.381, -2.136),
  "A new niece": at("Utrecht", 52.091, 5.122),
  "The longest evening": at("Runswick Bay", 54.533, -0.75),
  "The island": at("Tiree", 56.504, -6.884),
  "Sleeping out": at("Ilkley Moor", 53.902, -1.83),
  Heather: at("Rosedale", 54.353, -0.887),
  "Rock pools": at("Roscoff", 48.727, -3.986),
  "Last swim of the year": WHITBY,
  "The night train": at("Rannoch", 56.686, -4.577),
  "Above the fog": at("Helvellyn", 54.527, -3.016),
  "A walk before dark": at("Sutton Bank", 54.24, -1.212),
  "The harbour lights": WHITBY,
};

export function placeOf(title: string, tag: string): Place {
  return BY_TITLE[title] ?? (tag === "garden" ? PLOT : HOME);
}
