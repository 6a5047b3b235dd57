// Photos and files: from the device if it has them, and else from the server.
import { Connection } from "@/browser/replica/database";
import { fileKey } from "@/browser/replica/tables";
import { pictureType } from "@/core/input/picture-type";
import { mediaKindOf, playerFor } from "@/core/markdown/media-links";
import type { FetchEvent } from "./scope";

export const connection = new Connection();

export function answerForFile(event: FetchEvent, url: URL): Promise<Response> | undefined {
  const kind = mediaKindOf(url.pathname);
  const id = url.pathname.split("/").at(-1) ?? "";
  // The worker fetches thumbnails in order to keep them, and must have the server's.
  if (
    !kind ||
    (kind === "photo" && event.request.destination === "" && url.searchParams.get("size") === "thumbnail")
  )
    return undefined;
  return kind === "photo"
    ? photo(event, id, url.searchParams.get("size") ?? "large")
    : attachment(event.request, id);
}

async function photo(event: FetchEvent, id: string, size: string): Promise<Response> {
  const key = size === "large" || size === "thumbnail" ? fileKey(id, size) : undefined;
  const own = await find(id, key, size === "thumbnail" ? fileKey(id, "large") : undefined);
  if (own)
    return reply(event.request, own, pictureType(new Uint8Array(await own.slice(0, 12).arrayBuffer())));

  const fetched = await fetch(event.request, { cache: "no-store" });
  if (
    key &&
    event.request.destination === "image" &&
    fetched.ok &&
    fetched.headers.get("content-type") === "image/webp"
  )
    event.waitUntil(
      fetched
        .clone()
        .blob()
        .then((blob) => connection.write([["files", key, blob]]))
        .catch(() => undefined),
    );
  return fetched;
}

async function attachment(request: Request, id: string): Promise<Response> {
  const own = await find(id, fileKey(id, "file"));
  return own ? reply(request, own, playerFor(own.type) && own.type) : fetch(request);
}

async function find(id: string, ...keys: (string | undefined)[]): Promise<Blob | undefined> {
  const finding = Promise.all([
    connection.get(
      "files",
      keys.filter((key) => key !== undefined),
    ),
    connection.get("uploads", [id]),
  ]);
  const [copies = [], [upload] = []] = await finding.catch(() => []);
  return copies.find(Boolean) ?? (upload && !("cipher" in upload) ? upload.blob : undefined);
}

/** With no type that is safe to show, it is a download. */
function reply({ method, headers }: Request, blob: Blob, type: string | undefined): Response {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(headers.get("range") ?? "") ?? [];
  const [start, end] = [Number(first ?? 0), Math.min(blob.size, last ? Number(last) + 1 : Infinity)];
  return new Response(method === "HEAD" ? null : blob.slice(start, end), {
    status: first ? 206 : 200,
    headers: {
      "Content-Type": type ?? "application/octet-stream",
      "Content-Disposition": type ? "inline" : "attachment",
      "Content-Length": String(Math.max(0, end - start)),
      "Content-Security-Policy": "default-src 'none'",
      "X-Content-Type-Options": "nosniff",
      "Accept-Ranges": "bytes",
      ...(first && { "Content-Range": `bytes ${start}-${end - 1}/${blob.size}` }),
    },
  });
}
