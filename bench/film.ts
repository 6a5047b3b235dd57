import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { FILM } from "@/tests/support/media";
import { percentile, report, reportRatio } from "./measure";
import { memoryRise } from "./memory";

const MEGABYTE = 2 ** 20;
const SIZE = 1024 * MEGABYTE;

export async function benchFilm(app, user) {
  const headers = { Cookie: user.cookie, Origin: app.url };
  const { id } = await user.api("/entries", "POST", { content: "A film" });
  const [sent, received] = [createHash("md5"), createHash("md5")];
  function* film() {
    for (let at = 0; at < SIZE; at += MEGABYTE) {
      const piece = randomBytes(MEGABYTE);
      if (at === 0) FILM.copy(piece);
      sent.update(piece);
      yield piece;
    }
  }

  // Next loads a route at its first request.
  const warm = await fetch(`${app.url}/api/v1/entries/${id}/attachments`, {
    method: "POST",
    headers,
    body: FILM,
  });
  await user.request((await warm.json()).url);

  let url;
  const rise = await memoryRise(app.pid, async () => {
    const upload = request(`${app.url}/api/v1/entries/${id}/attachments`, {
      method: "POST",
      headers: { ...headers, "Content-Length": SIZE },
    });
    const [reply] = await once(Readable.from(film()).pipe(upload), "response");
    url = app.url + (await json(reply)).url;
    for await (const piece of (await fetch(url, { headers })).body) received.update(piece);
  });
  if (sent.digest("hex") !== received.digest("hex")) throw new Error("The film came back changed.");
  report(
    "Rise in peak memory, taking in and serving a 1 GB film",
    `${Math.round(rise)} MB (target 100)`,
    rise <= 100,
  );

  const times = [[], []];
  for (let turn = 0; turn < 200; turn++)
    for (const [side, start] of [SIZE - MEGABYTE, 0].entries()) {
      const begun = performance.now();
      const reply = await fetch(url, {
        headers: { ...headers, Range: `bytes=${start}-${start + MEGABYTE - 1}` },
      });
      if ((await reply.arrayBuffer()).byteLength !== MEGABYTE) throw new Error("That was not the range.");
      times[side].push(performance.now() - begun);
    }
  reportRatio("Its last megabyte / its first", percentile(times[0], 0.5), percentile(times[1], 0.5), 1.5);
}
