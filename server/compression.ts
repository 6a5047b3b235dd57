import type { IncomingMessage, ServerResponse } from "node:http";
import { gzip } from "node:zlib";

type Written = [chunk?: unknown, ...rest: unknown[]];

const TEXT =
  /^(text\/(html|x-component|css|javascript|plain)|application\/(json|javascript|manifest\+json)|image\/svg)/;
/** Below this, compressing saves no packet that matters. */
const WORTH_BYTES = 4096;
const LEVELS = { cached: 6, once: 2 };

/**
 * Holds back a reply of text until it is whole, and sends it gzipped in one write. Next's own compression goes to
 * another thread and then to the socket for every piece of a page, though no page here is shown before its end.
 */
export function compressWhole({ method, headers }: IncomingMessage, response: ServerResponse): void {
  if (method === "HEAD") return;
  const write = response.write.bind(response) as (...all: Written) => boolean;
  const end = response.end.bind(response) as (...all: Written) => unknown;
  const flushHeaders = response.flushHeaders.bind(response);
  const header = (name: string): string => String(response.getHeader(name) ?? "");
  const held: Uint8Array[] = [];
  let isHeld: boolean | undefined;
  const holds = (): boolean =>
    (isHeld ??=
      !response.headersSent &&
      response.statusCode !== 206 &&
      !header("content-encoding") &&
      TEXT.test(header("content-type")));
  const hold = ([chunk, encoding]: Written): void => {
    if (chunk instanceof Uint8Array) held.push(chunk);
    if (typeof chunk === "string")
      held.push(Buffer.from(chunk, typeof encoding === "string" ? (encoding as BufferEncoding) : undefined));
  };

  function finish(body: Buffer, done: unknown): void {
    if (![204, 304].includes(response.statusCode)) response.setHeader("Content-Length", body.length);
    end(body, done);
  }

  Object.assign(response, {
    flushHeaders() {
      if (!holds()) flushHeaders();
    },
    write(...written: Written) {
      if (!holds()) return write(...written);
      hold(written);
      written.find((part): part is () => void => typeof part === "function")?.();
      return true;
    },
    end(...written: Written) {
      if (!holds()) return end(...written);
      hold(written);
      const [body, done] = [
        Buffer.concat(held.splice(0)),
        written.find((part) => typeof part === "function"),
      ];
      Object.assign(response, { end: () => response });
      response.appendHeader("Vary", "Accept-Encoding");
      if (body.length < WORTH_BYTES || !/\bgzip\b(?!;q=0(\.0*)?(,|$))/.test(headers["accept-encoding"] ?? ""))
        finish(body, done);
      else {
        const level = header("cache-control").includes("no-store") ? LEVELS.once : LEVELS.cached;
        gzip(body, { level, chunkSize: 2 ** 15 }, (error, packed) => {
          if (!error) response.setHeader("Content-Encoding", "gzip");
          finish(error ? body : packed, done);
        });
      }
      return response;
    },
  });
}
