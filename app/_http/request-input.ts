import { invalid, ok, type Invalid, type Ok } from "@/domain/result";

/** Room for the longest entry even if JSON escapes every character of it. */
const JSON_MEGABYTES = 8;

/** Reads the JSON body, and hands it to `work` if there is one. */
export async function withJson<T>(
  request: Request,
  work: (body: unknown) => Promise<T>,
): Promise<T | Invalid> {
  const bytes = await readBody(request, JSON_MEGABYTES);
  if (bytes.kind !== "ok") return bytes;
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes.value));
  } catch {
    return invalid({ body: ["must be JSON, in UTF-8"] });
  }
  return work(body);
}

/** The query's parameters. An empty one counts as absent. */
export function queryOf(request: Request): Record<string, string> {
  return Object.fromEntries([...new URL(request.url).searchParams].filter(([, value]) => value !== ""));
}

async function readBody(request: Request, megabytes: number): Promise<Ok<Buffer> | Invalid> {
  const limit = megabytes * 2 ** 20;
  const tooLarge = { ...invalid({ body: [`should be at most ${megabytes} MB`] }), tooLarge: true };
  if (Number(request.headers.get("content-length")) > limit) return tooLarge;

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    size += read.value.length;
    if (size > limit) return tooLarge;
    chunks.push(read.value);
  }
  return ok(Buffer.concat(chunks));
}
