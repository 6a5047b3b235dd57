// The three calls of S3's protocol that are used. Not by `fetch`, which takes a millisecond more for each.
import { noteStreamed } from "@/runtime/garbage";
import type { BucketSettings } from "@/runtime/settings";
import aws4 from "aws4";
import http from "node:http";
import https from "node:https";

/** Says what the store answered, and never what was sent to it. */
export interface StoreFailure extends Error {
  name: "StoreFailure";
  /** The store works, and lacks the object or has it damaged. */
  isLost: boolean;
}

const SILENCE_MS = 8000;

export function storeFailure(message: string, isLost = false): StoreFailure {
  return Object.assign(new Error(message), { name: "StoreFailure" as const, isLost });
}

export function isStoreFailure(error: unknown): error is StoreFailure {
  return error instanceof Error && error.name === "StoreFailure";
}

export function urlOfObject({ endpoint, name }: BucketSettings, key: string): URL {
  return new URL(`${endpoint.replace(/\/+$/, "")}/${name}/${key}`);
}

export async function callBucket(
  bucket: BucketSettings,
  method: "GET" | "PUT" | "DELETE",
  key: string,
  body?: Buffer,
): Promise<Buffer> {
  // A kept connection may have been closed at the other end, and each of these is safe to repeat.
  const reply = await send(bucket, method, key, body)
    .catch((error: unknown) => {
      if ((error as { code?: string }).code !== "ECONNRESET") throw error;
      return send(bucket, method, key, body);
    })
    .catch((error: unknown) => {
      throw storeFailure(
        `The object store is out of reach (${(error as { code?: string }).code ?? "no reply"})`,
      );
    });
  noteStreamed(2 * (body ?? reply.body).length);
  if (reply.status < 300) return reply.body;
  const code = /<Code>(\w+)</.exec(reply.body.toString("latin1", 0, 1000))?.[1];
  if (code === "NoSuchKey" && method === "DELETE") return reply.body;
  throw storeFailure(`The object store answered ${reply.status} ${code ?? ""}`.trim(), code === "NoSuchKey");
}

function send(
  bucket: BucketSettings,
  method: string,
  key: string,
  body: Buffer | undefined,
): Promise<{ status: number; body: Buffer }> {
  const url = urlOfObject(bucket, key);
  const { headers } = aws4.sign(
    {
      ...{
        service: "s3",
        region: bucket.region,
        method,
        host: url.host,
        path: url.pathname + url.search,
        body,
      },
      headers: body && { "Content-Type": "application/octet-stream" },
    },
    bucket,
  );
  return new Promise((resolve, reject) => {
    const request = (url.protocol === "https:" ? https : http).request(
      url,
      { method, headers },
      (response) => {
        const chunks: Buffer[] = [];
        response.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", reject);
        response.on("end", () =>
          resolve({ status: response.statusCode ?? 500, body: Buffer.concat(chunks) }),
        );
      },
    );
    // The socket's own timer starts only once it has connected.
    const silent = (): void => void request.destroy(new Error("No reply"));
    const connecting = setTimeout(silent, SILENCE_MS);
    request.on("socket", (socket) =>
      socket.connecting ? socket.once("connect", () => clearTimeout(connecting)) : clearTimeout(connecting),
    );
    request.on("close", () => clearTimeout(connecting));
    request.setTimeout(SILENCE_MS, silent).on("error", reject).end(body);
  });
}
