import { ANY_FILE } from "@/core/formats/files/media-type";
import { playerFor } from "@/core/markdown/media-links";
import type { StoredFile } from "@/domain/files/storage";
import { begun } from "@/domain/files/web-streams";
import parseRange from "range-parser";
import { apiError, dispositionOf } from "./api-replies";

/** Sound and film have their type. Anything else is only ever a download, of no type that a browser would run. */
export async function fileReply(
  { method, headers: asked }: Request,
  { id, name, size, type }: StoredFile,
  read: (start: number, end: number) => AsyncIterable<Buffer>,
): Promise<Response> {
  // A stored file never changes, so its id tells its version.
  const tag = `"${id}"`;
  const wanted = (asked.get("if-range") ?? tag) === tag ? rangeOf(asked.get("range") ?? "", size) : undefined;
  if (wanted === "outside") {
    const refusal = apiError("bad_range", `That range lies outside the file, which has ${size} bytes.`);
    refusal.headers.set("Content-Range", `bytes */${size}`);
    return refusal;
  }
  const { start, end } = wanted ?? { start: 0, end: size - 1 };
  const playable = type && playerFor(type) ? type : undefined;
  return new Response(method === "HEAD" ? null : await begun(read(start, end + 1)), {
    status: wanted ? 206 : 200,
    headers: {
      "Cache-Control": "no-store, no-transform",
      "Content-Type": playable ?? ANY_FILE,
      "Content-Disposition": dispositionOf(playable ? "inline" : "attachment", name),
      "Content-Length": String(end + 1 - start),
      "Accept-Ranges": "bytes",
      ETag: tag,
      ...(wanted && { "Content-Range": `bytes ${start}-${end}/${size}` }),
    },
  });
}

/** RFC 9110 lets a server answer with the whole file, as this does to several ranges or a malformed one. */
function rangeOf(header: string, size: number): parseRange.Range | "outside" | undefined {
  if (!/^bytes=(\d+-\d*|-\d+)$/i.test(header)) return undefined;
  // The parser refuses to take more from the end than there is.
  const ranges = parseRange(
    size,
    header.replace(/=-(\d+)/, (_all, last: string) => `=-${Math.min(size, Number(last))}`),
  );
  return typeof ranges === "number" ? "outside" : ranges[0];
}
