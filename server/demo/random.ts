import { createHash } from "node:crypto";

export interface Random {
  below: (limit: number) => number;
}

/** The same seed gives the same numbers, so a day looks the same in every demo. */
export function seededRandom(seed: string): Random {
  let drawn = 0;
  return {
    below: (limit) => createHash("sha256").update(`${seed} ${drawn++}`).digest().readUInt32BE() % limit,
  };
}

export function seasonOf(date: string): "winter" | "spring" | "summer" | "autumn" {
  return (
    (["winter", "spring", "summer", "autumn"] as const)[Math.floor(Number(date.slice(5, 7)) / 3)] ?? "winter"
  );
}
