import { sql, type SQL } from "drizzle-orm";

const SLICE_BYTES = 2 ** 14;

/** A piece's bytes in several rows, since the driver copies a long value several times over as it gathers it. */
export const SLICES = `substr(bytes, generate_series(1, greatest(length(bytes), 1), ${SLICE_BYTES}), ${SLICE_BYTES})`;

export const slices = sql.raw(SLICES) as SQL<Buffer | null>;

export function joinSlices(rows: { bytes: Buffer | null }[]): Buffer {
  return Buffer.concat(rows.flatMap(({ bytes }) => bytes ?? []));
}
