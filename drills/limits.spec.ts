import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import crc32 from "crc-32";
import { newUser } from "@/tests/support/client";
import { memoryRise } from "@/bench/memory";
import { expect, test } from "@/e2e/support/fixtures";
import { picture } from "@/tests/support/pictures";
import { archiveClaiming, zipOf } from "@/tests/support/zip";

const MEGABYTE = 2 ** 20;

test("past each limit, the refusal is quick and names it, with the heap capped at 256 MB", async ({
  site,
}) => {
  const app = await site.start({ NODE_OPTIONS: "--max-old-space-size=256" });
  const user = await newUser(app);
  await site.sql("update users set confirmed_at = now()");
  const [book, circle] = [
    await user.api("/books", "POST", { title: "B" }),
    await user.api("/circles", "POST", { name: "C" }),
  ];

  /** With no body, it sends megabytes until it is answered. */
  async function send(method, path, body, headers = {}) {
    const sending = request(`${app.url}/api/v1${path}`, {
      method,
      agent: false,
      // As a browser asks. A connection that is closed in mid-upload is reset, which can overtake the refusal.
      headers: { Connection: "keep-alive", Cookie: user.cookie, Origin: app.url, ...headers },
    });
    sending.on("error", () => undefined);
    let answered = false;
    const reply = once(sending, "response").then(([response]) => ((answered = true), json(response)));
    if (body) sending.end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
    for (let sent = 0; !body && !answered && sent < 500; sent++)
      await Promise.race([
        reply,
        new Promise((resolve) => sending.write(Buffer.alloc(MEGABYTE, "a "), resolve)),
      ]);
    return (await reply.finally(() => sending.destroy())).error?.message;
  }

  const huge = await picture().png().toBuffer();
  for (const at of [16, 20]) huge.writeUInt32BE(16_000, at);
  huge.writeInt32BE(crc32.buf(huge.subarray(12, 29)), 29);
  const long = "x".repeat(301);

  for (const [limit, ...call] of [
    ["300 characters", "POST", "/entries", { title: long }],
    ["300 characters", "POST", "/entries", { content: "x", tags: [long] }],
    ["300 characters", "POST", "/circles", { name: long }],
    ["1 MB", "POST", "/entries", { content: "x".repeat(MEGABYTE + 1) }],
    ["8 MB", "POST", "/entries"],
    ["10,000 characters", "POST", `/circles/${circle.id}/messages`, { content: "x".repeat(10_001) }],
    ["50 MB", "PUT", `/books/${book.id}/content`],
    ["50 MB", "POST", "/books", { title: "B", content: { fullText: "x".repeat(50 * MEGABYTE + 1) } }],
    ["50 MB", "POST", "/photos"],
    ["250 megapixels", "POST", "/photos", huge],
    ["5 GB", "POST", "/imports", undefined, { "Content-Length": 5 * 1024 * MEGABYTE + 1 }],
    ["20 GB", "POST", "/imports", await archiveClaiming(4e9, 6)],
    ["500,000 files", "POST", "/imports", await claimingFiles(500_001)],
  ]) {
    const started = performance.now();
    const rise = await memoryRise(app.pid, async () => expect(await send(...call)).toContain(limit));
    console.log(
      `${call[1].split("/")[1]}, ${limit}: ${Math.round(performance.now() - started)} ms, ${Math.round(rise)} MB more`,
    );
  }
  expect((await fetch(`${app.url}/health`)).status).toBe(200);
});

/** An empty ZIP64 whose end says that it lists so many. */
async function claimingFiles(count) {
  const zip = await zipOf({ "a.md": "x" }, { forceZip64Format: true });
  for (const at of [24, 32]) zip.writeBigUInt64LE(BigInt(count), zip.indexOf("PK\x06\x06") + at);
  return zip;
}
