// Seals the plain entries that a sealed journal still has. It goes on from wherever it was stopped, on any device.

import type { PlainSource } from "@/core/sealing/plain-source";
import pLimit from "p-limit";
import { problemOf } from "../drafts/entry-api";
import type { Keys } from "./keys";
import { moveIn } from "./moves";
import { plainSource } from "./sources";
import { problemIn } from "./stopped";

/** Those with photos go one at a time, so that no more than one is ever in memory. */
const AT_ONCE = { words: 4, media: 1 };

/** `refusals` gains the reason for each entry that cannot be sealed, by its id. It stops if the server is out of reach. */
export async function sealPlainEntries(
  keys: Keys,
  journalId: string,
  refusals: Record<string, string>,
  onProgress: (done: number, total: number) => void,
): Promise<void> {
  const [light, heavy] = [pLimit(AT_ONCE.words), pLimit(AT_ONCE.media)];
  const run = { done: 0, skip: 0, isCutOff: false };
  while (!run.isCutOff) {
    const { value } = await keys.ask<{ sources: PlainSource[]; left: number }>(
      "GET",
      `/sealed/sources?journal=${journalId}&skip=${run.skip}`,
    );
    if (!value?.sources.length) return;
    const total = run.done + value.left - run.skip;
    const sealOne = async (source: PlainSource): Promise<void> => {
      const { id } = source.entry;
      if (run.isCutOff) return;
      const problem =
        !(id in refusals) &&
        (await moveIn(keys, plainSource(keys, source), journalId).then(
          (reply) => !(reply.value ?? reply.current) && problemOf(reply),
          problemIn,
        ));
      if (problem && problem.kind === "refused") refusals[id] = problem.message;
      else if (problem && problem.kind !== "deleted") run.isCutOff = true;
      if (id in refusals) run.skip++;
      onProgress(++run.done, total);
    };
    await Promise.all(
      value.sources.map((source) => {
        const { photos, attachments } = source.entry;
        return (photos.length + attachments.length + source.removed.length > 0 ? heavy : light)(
          sealOne,
          source,
        );
      }),
    );
  }
}
