import { Unreadable } from "@/core/formats/files/unreadable";
import { parseJson } from "@/core/input/json";
import { invalid, ok, type Invalid, type Ok } from "@/core/input/result";

/** Room for the longest entry even if JSON escapes every character of it. */
const JSON_MEGABYTES = 8;

/** Reads the JSON body, and hands it to `work` if there is one. */
export async function withJson<T>(
  request: Request,
  work: (body: unknown) => Promise<T>,
  { megabytes = JSON_MEGABYTES, values }: { megabytes?: number; values?: number } = {},
): Promise<T | Invalid> {
  return withBytes(request, megabytes, async (bytes) => {
    const body = parseJson(bytes, values);
    return body.kind === "ok" ? work(body.value) : body;
  });
}

/** For a form that holds no file, and has few fields. */
export async function withForm<T>(
  request: Request,
  work: (form: URLSearchParams) => Promise<T>,
): Promise<T | Invalid> {
  return withBytes(request, 1, (bytes) => work(new URLSearchParams(bytes.toString())));
}

export async function withBytes<T>(
  request: Request,
  megabytes: number,
  work: (bytes: Buffer) => Promise<T>,
): Promise<T | Invalid> {
  const bytes = await readBody(request, megabytes);
  return bytes.kind === "ok" ? work(bytes.value) : bytes;
}

/** The query's parameters. An empty one counts as absent. */
export function queryOf(request: Request): Record<string, string> {
  return Object.fromEntries([...new URL(request.url).searchParams].filter(([, value]) => value !== ""));
}

/** The body, yet to arrive, for a domain function that streams it. */
export function bodyOf(request: Request): { chunks: AsyncIterable<Buffer>; size: number; type: string } {
  return {
    chunks: chunksOf(request),
    size: announcedSize(request),
    type: request.headers.get("content-type") ?? "",
  };
}

export function announcedSize(request: Request): number {
  return Number(request.headers.get("content-length"));
}

/** The body as it arrives. Leaving early does not close the connection, so a refusal can still be sent on it. */
export async function* chunksOf(request: Request): AsyncGenerator<Buffer> {
  const reader = request.body?.getReader();
  const next = async (): Promise<Uint8Array | undefined> =>
    (await reader?.read().catch(() => Promise.reject(new Unreadable("was cut short"))))?.value;
  for (let chunk = await next(); chunk; chunk = await next())
    yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

async function readBody(request: Request, megabytes: number): Promise<Ok<Buffer> | Invalid> {
  const limit = megabytes * 2 ** 20;
  const tooLarge = { ...invalid({ body: [`should be at most ${megabytes} MB`] }), tooLarge: true };
  if (announcedSize(request) > limit) return tooLarge;

  const chunks: Buffer[] = [];
  let size = 0;
  const cutShort = invalid({ body: ["was cut short"] });
  try {
    for await (const chunk of chunksOf(request)) {
      if ((size += chunk.length) > limit) return tooLarge;
      chunks.push(chunk);
    }
  } catch {
    return cutShort;
  }
  return size < announcedSize(request) ? cutShort : ok(Buffer.concat(chunks));
}
