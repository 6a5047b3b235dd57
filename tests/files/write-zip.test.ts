import { writeZip } from "@/domain/files/write-zip";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";

test("a reader that leaves between two parts ends them, with the next unread and nothing thrown", async () => {
  const [seen, thrown] = [[], []];
  const note = (error) => thrown.push(error);
  process.on("uncaughtException", note);
  onTestFinished(() => void process.off("uncaughtException", note));

  async function* second() {
    seen.push("read");
    yield "second";
  }
  await new Promise((ended) => {
    async function* parts() {
      try {
        yield ["first.txt", "first"];
        await zip.cancel();
        await nextTurn();
        yield ["second.txt", second()];
        seen.push("went on");
      } finally {
        ended();
      }
    }
    const zip = writeZip(parts());
  });
  // A stream reports its error before the next turn.
  await nextTurn();
  expect([seen, thrown]).toEqual([[], []]);
});
