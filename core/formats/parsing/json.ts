import { JSONParser } from "@streamparser/json";
import * as z from "zod";
import type { Place } from "../../diary/entry";
import { Unreadable } from "../files/unreadable";
import type { SourceFile, TextFile } from "../source";
import { checkRecordSize } from "./limits";

/** The values at paths such as `$.entries.*`, one at a time. Each has its number, and the keys that lead to it. */
export async function* jsonItems(
  file: TextFile,
  ...paths: string[]
): AsyncGenerator<[item: unknown, where: string, keys: unknown[]]> {
  const parser = new JSONParser({ paths, keepStack: false, stringBufferSize: 2 ** 16 });
  const items: [unknown, unknown[]][] = [];
  let [count, sinceLast, failed] = [0, 0, false as boolean];
  parser.onValue = ({ value, key, stack }) =>
    items.push([value, [...stack.slice(1).map((one) => one.key), key]]);
  // Its own message would quote the diary.
  parser.onError = () => (failed = true);

  for await (const chunk of file.chunks()) {
    // After the end, it takes even a line feed for an error.
    if (parser.isEnded) failed ||= /\S/.test(chunk);
    else parser.write(chunk);
    sinceLast = items.length > 0 ? 0 : sinceLast + chunk.length;
    checkRecordSize(sinceLast);
    for (const [item, keys] of items.splice(0)) yield [item, `entry ${++count}`, keys];
    if (failed) break;
  }
  if (failed || !parser.isEnded)
    throw new Unreadable(`is damaged or cut short: its JSON breaks after entry ${count}`);
}

/** The items of a file that is a list, or its one value. */
export function listedItems(file: TextFile): ReturnType<typeof jsonItems> {
  return jsonItems(file, /^\s*\[/.test(file.opening) ? "$.*" : "$");
}

/** A small file that goes with an entry. Nothing, if it is not there or is no JSON. */
export async function jsonBeside(file: SourceFile | undefined): Promise<unknown> {
  try {
    if (file)
      for await (const [value] of jsonItems(await file.asText(), "$")) return ((file.used = true), value);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
  return undefined;
}

/** Of a list, the items that have this shape. */
export function looseItems<Shape extends z.ZodType>(shape: Shape): z.ZodType<z.infer<Shape>[]> {
  return z
    .array(z.unknown())
    .catch([])
    .transform((items) => items.flatMap((item) => shape.safeParse(item).data ?? []));
}

// Fields that give way when they hold something odd, since no one field is to fail its entry.
export const looseText = z
  .union([z.string(), z.number().transform(String)])
  .optional()
  .catch(undefined);
export const looseNumber = z
  .union([
    z.number(),
    z
      .string()
      .regex(/^-?[\d.]+$/)
      .transform(Number),
  ])
  .optional()
  .catch(undefined);
export const looseFlag = z
  .unknown()
  .optional()
  .transform((value) => value === true || value === "true" || value === 1);
export const looseList = z
  .unknown()
  .optional()
  .transform((value) =>
    [value]
      .flat()
      .filter((item) => typeof item === "string" || typeof item === "number")
      .map(String),
  );

/** Journey writes the largest double where it has no position. */
export function placeOf(
  names: (string | undefined)[],
  latitude?: number,
  longitude?: number,
): Place | undefined {
  const name = [...new Set(names.map((part) => part?.trim()).filter(Boolean))].join(", ");
  const isOnEarth =
    Math.abs(latitude ?? NaN) <= 90 && Math.abs(longitude ?? NaN) <= 180 && (latitude || longitude);
  if (!name && !isOnEarth) return undefined;
  return { ...(name && { name }), ...(isOnEarth && { latitude, longitude }) };
}

export function weatherOf(celsius: number | undefined, words: string | undefined): string {
  return [Math.abs(celsius ?? NaN) < 100 && `${Math.round(celsius ?? 0)} °C`, words]
    .filter(Boolean)
    .join(", ");
}
