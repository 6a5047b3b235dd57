// Entries by place.

/** In degrees. A box whose west is east of its east lies across the date line. */
export type Bounds = [south: number, west: number, north: number, east: number];

/** The entries of one cell of a grid, at their average position. */
export interface Cluster {
  latitude: number;
  longitude: number;
  count: number;
  bounds: Bounds;
  /** Of one of its places, or empty. */
  name: string;
}

/** Places that have no name count as one when they lie within a step of about 100 m. */
export const STEPS_PER_DEGREE = 1000;

/** With no name, it is a position in steps. With one, both numbers are 0. */
export interface CountedPlace {
  name: string;
  north: number;
  east: number;
  count: number;
}

const CELLS_ACROSS = 24;

export function parseBounds(typed: string): Bounds | undefined {
  const numbers = typed.split(",").map((part) => (part.trim() ? Number(part) : NaN));
  const isValid =
    numbers.length === 4 && numbers.every((value, at) => Math.abs(value) <= (at % 2 ? 180 : 90));
  const bounds = numbers as Bounds;
  return isValid && bounds[0] <= bounds[2] ? bounds : undefined;
}

/** A cell's side in degrees. It is a power of two, so that the clusters stay as they are while the map is panned. */
export function cellFor([south, west, north, east]: Bounds): number {
  const side = Math.max(north - south, east - west + (west > east ? 360 : 0), 1e-4);
  return 2 ** Math.ceil(Math.log2(side / CELLS_ACROSS));
}

/** The filter that finds a place's entries. */
export function filterOfPlace({ name, north, east }: CountedPlace): { place: string } | { within: string } {
  if (name) return { place: name };
  const [top, right] = [Math.min(north + 1, 90_000), Math.min(east + 1, 180_000)];
  return { within: [north, east, top, right].map((value) => value / STEPS_PER_DEGREE).join() };
}
