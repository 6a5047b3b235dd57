// A script as someone would have written it against release 450e21c. It uses only what that release documents.
import { picture } from "@/tests/support/pictures";
import { zipOf } from "@/tests/support/zip";
import { expect } from "@playwright/test";

/** Runs it with an API token, and gives each call with its reply. Ids, instants and cursors differ between runs, and are blanked. */
export async function runApiScript(url, token) {
  const transcript = [];

  async function send(method, path, body?) {
    const reply = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { Authorization: `Bearer ${token}` },
      body: Buffer.isBuffer(body) ? body : body && JSON.stringify(body),
    });
    const [type] = reply.headers.get("content-type")?.split(";") ?? [];
    const text = await reply.text();
    const said = type === "application/json" ? JSON.parse(text) : type === "text/plain" ? text : null;
    return { call: `${method} ${path.replace(/cursor=.*/, "cursor=")}`, status: reply.status, type, said };
  }
  async function call(method, path, body?) {
    const exchange = await send(method, path, body);
    transcript.push(exchange);
    return exchange.said;
  }

  await call("GET", "/me");
  await writeEntries(call);
  await keepBooks(call);
  await talkInCircle(call);

  // With its time, since later releases report a time that they assume.
  const note = "---\ndate: 2001-02-03 08:00\n---\nSnow. ![[note.bin]]";
  const notes = await zipOf({ "2001-02-03.md": note, "note.bin": "bytes" });
  const { id } = await call("POST", "/imports?filename=notes.zip&timeZone=UTC", notes);
  await expect.poll(async () => (await send("GET", `/imports/${id}`)).said.status).toBe("done");
  await call("GET", `/imports/${id}`);
  const { entries } = await call("GET", "/entries?to=2001-02-03");
  const { attachments } = await call("GET", `/entries/${entries[0].id}`);
  await call("GET", `/attachments/${attachments[0].id}`);
  for (const format of ["archive", "dayone", "epub"]) await call("GET", `/export?format=${format}`);
  await call("DELETE", `/imports/${id}`);

  return JSON.parse(
    JSON.stringify(transcript)
      .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "ID")
      .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "INSTANT")
      .replace(/(?<="nextCursor":")[^"]+/g, "CURSOR"),
  );
}

async function writeEntries(call) {
  const journal = await call("POST", "/journals", { name: "Walks" });
  await call("GET", "/journals");
  const when = { time: "07:05", timeZone: "Asia/Tokyo" };
  const first = {
    ...when,
    id: crypto.randomUUID(),
    date: "2023-05-01",
    title: "Früh",
    content: "A *heron*. #birds",
  };
  await call("POST", "/entries", first);
  await call("POST", "/entries", first);
  const details = { journalId: journal.id, mood: "good", starred: true, tags: ["river"] };
  await call("POST", "/entries", { ...when, ...details, date: "2024-05-01", content: "Rain on the river." });

  const path = `/entries/${first.id}`;
  await call("PATCH", path, { version: 1, title: "Early", sitting: "script", write: 1 });
  await call("PATCH", path, { version: 1, title: "Late" });
  await call("GET", "/receipts/script");
  const photo = await call("POST", `${path}/photos`, await picture().png().toBuffer());
  for (const size of ["large", "thumbnail", "original"])
    await call("GET", `/photos/${photo.id}?size=${size}`);

  const { nextCursor } = await call("GET", "/entries?limit=1");
  await call("GET", `/entries?limit=1&cursor=${nextCursor}`);
  const filters = "q=heron from=2024-01-01 journal=Walks tag=birds mood=good starred=true photo=true";
  for (const filter of [...filters.split(" "), "anniversary=2025-05-01", "limit=0"])
    await call("GET", `/entries?${filter}`);

  await call("DELETE", path);
  await call("GET", path);
  await call("POST", `${path}/restore`);
  await call("POST", "/entries", {});
}

async function keepBooks(call) {
  const book = { title: "Tides", author: "Anon", tags: ["sea"], content: { fullText: "Ebb and flow." } };
  const path = `/books/${(await call("POST", "/books", book)).id}`;
  await call("PATCH", path, { author: null });
  await call("PUT", `${path}/content`, Buffer.from("The tide came in."));
  for (const read of [path, `${path}/content`, `${path}/search?q=tide`, "/books?tag=sea"])
    await call("GET", read);
  await call("DELETE", path);
}

async function talkInCircle(call) {
  const path = `/circles/${(await call("POST", "/circles", { name: "Friends", displayName: "Me" })).id}`;
  await call("PATCH", path, { disappearAfterDays: 7 });
  const invitation = await call("POST", `${path}/invitations`, { email: "guest@example.com" });
  await call("DELETE", `${path}/invitations/${invitation.id}`);
  const photo = await call("POST", "/photos", await picture().png().toBuffer());
  const { id } = await call("POST", `${path}/messages`, { content: "Hello", photoId: photo.id });
  await call("PATCH", `${path}/messages/${id}`, { content: "Hello, all" });
  await call("POST", `${path}/read`);
  for (const read of ["/circles", path, `${path}/messages`, `${path}/messages/${id}/picture`])
    await call("GET", read);
  await call("DELETE", `${path}/messages/${id}`);
  await call("DELETE", path);
}
