import type { Place } from "./entry";

/** Without its empty parts. Null if it has no others. */
export function tidyPlace({ name, latitude, longitude }: Place): Place | null {
  const hasPosition = latitude !== undefined && longitude !== undefined;
  return name || hasPosition ? { ...(name && { name }), ...(hasPosition && { latitude, longitude }) } : null;
}

export function positionOf({ latitude, longitude }: Place): string | undefined {
  if (latitude === undefined || longitude === undefined) return undefined;
  const degrees = (value: number, sides: string): string =>
    `${Math.abs(value).toFixed(3)}° ${sides.charAt(Number(value < 0))}`;
  return `${degrees(latitude, "NS")}, ${degrees(longitude, "EW")}`;
}

export function nameOfPlace(place: Place): string | undefined {
  return place.name ?? positionOf(place);
}

/**
 * What a place becomes when a name is typed for it. An earlier place of that name brings its position. Else the
 * position stays, unless it went with a quite different name.
 */
export function renamedPlace(place: Place | null | undefined, name: string, earlier: Place[]): Place | null {
  const [was = "", is] = [place?.name?.toLowerCase(), name.trim().toLowerCase()];
  const keepsPosition = !was || (is !== "" && (was.includes(is) || is.includes(was)));
  const own = keepsPosition && place && positionOf(place) ? place : undefined;
  return tidyPlace({ ...(own ?? earlier.find((one) => one.name?.toLowerCase() === is)), name: name.trim() });
}
