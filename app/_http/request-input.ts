import { invalid, ok, type Invalid, type Ok } from "@/domain/result";

/** Room for the longest entry even if JSON escapes every character of it. */
const JSON_MEGABYTES = 8;

/** Reads the JSON body, and hands it to `work` if there is one. */
export async function withJson<T>(
  request: Request,
  work: (body: unknown) => Promise<T>,
  megabytes = JSON_MEGABYTES,
): Promise<T | Invalid> {
  return withBytes(request, megabytes, async (bytes) => {
    let body: unknown;
    try {
      body = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    } catch {
      return invalid({ body: ["must be JSON, in UTF-8"] });
    }
    return work(body);
  });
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

async function readBody(request: Request, megabytes: number): Promise<Ok<Buffer> | Invalid> {
  const limit = megabytes * 2 ** 20;
  const tooLarge = { ...invalid({ body: [`should be at most ${megabytes} MB`] }), tooLarge: true };
  const announced = Number(request.headers.get("content-length"));
  if (announced > limit) return tooLarge;

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  const next = async (): Promise<Uint8Array | undefined> => (await reader?.read())?.value;
  const cutShort = invalid({ body: ["was cut short"] });
  try {
    for (let chunk = await next(); chunk; chunk = await next()) {
      size += chunk.length;
      if (size > limit) return tooLarge;
      chunks.push(chunk);
    }
  } catch {
    return cutShort;
  }
  return size < announced ? cutShort : ok(Buffer.concat(chunks));
}
