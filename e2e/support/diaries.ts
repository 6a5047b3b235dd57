import { addDays } from "@/core/time/date-arithmetic";
import { importFile, read } from "./steps";

/** One entry a day from 1 January 2020, titled "Day 1" and on. Gives their ids, oldest first. */
export async function writeDays(page, count, textOf = (day) => `Words of day ${day}.`) {
  const days = Array.from(
    { length: count },
    (_, at) => `[${addDays("2020-01-01", at)} 10:00] Day ${at + 1}\n${textOf(at + 1)}\n`,
  );
  await importFile(page, Buffer.from(days.join("\n")), "journal.txt");
  return (await read(page, "/entries?order=oldest&limit=100")).entries.map(({ id }) => id);
}

/** A real touch, across the middle of the window. */
export async function swipe(page, towards) {
  const { width, height } = page.viewportSize();
  const [from, to] = towards === "left" ? [0.8, 0.2] : [0.2, 0.8];
  const touch = await page.context().newCDPSession(page);
  for (const step of [0, 1, 2, 3, 4])
    await touch.send("Input.dispatchTouchEvent", {
      type: step === 0 ? "touchStart" : "touchMove",
      touchPoints: [{ x: width * (from + ((to - from) * step) / 4), y: height / 2 }],
    });
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await touch.detach();
}

/** Each entry in full, but for its ids and when it was stored. */
export async function entriesIn(page) {
  const whole = async ({ id }) => {
    const { title, content, date, time, timeZone, tags, mood, place, details, photos, attachments } =
      await read(page, `/entries/${id}`);
    const essence = { title, content, date, time, timeZone, tags, mood, place, details, photos, attachments };
    return JSON.parse(JSON.stringify(essence).replace(/[\da-f-]{36}/g, "id"));
  };
  return Promise.all((await read(page, "/entries")).entries.map(whole));
}
