export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Bytes that can be read from any place, without all being in memory. */
export interface Bytes {
  size: number;
  range: (start: number, end: number) => Chunks;
}

const READ_BYTES = { least: 2 ** 16, most: 2 ** 19 };

export function bytesOf(buffer: Buffer): Bytes {
  return { size: buffer.length, range: (start, end) => [buffer.subarray(start, end)] };
}

export async function collect(chunks: Chunks): Promise<Buffer> {
  const all: Buffer[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return all.length === 1 && all[0] ? all[0] : Buffer.concat(all);
}

/** The same bytes in pieces of just this size, but for the last. */
export async function* inBlocks(chunks: Chunks, size: number): AsyncGenerator<Buffer> {
  let [held, length] = [[] as Buffer[], 0];
  for await (const chunk of chunks) {
    held.push(chunk);
    length += chunk.length;
    if (length < size) continue;
    let rest = held.length === 1 ? chunk : Buffer.concat(held);
    for (; rest.length >= size; rest = rest.subarray(size)) yield rest.subarray(0, size);
    [held, length] = [[rest], rest.length];
  }
  if (length > 0) yield Buffer.concat(held);
}

/** For a file or a blob. A small read fetches what follows too, since an archive's parts are asked for in turn. */
export function bytesRead(size: number, read: (at: number, length: number) => Promise<Buffer>): Bytes {
  let ahead: { from: number; bytes: Buffer } = { from: 0, bytes: Buffer.alloc(0) };
  return {
    size,
    async *range(start, end) {
      for (let at = start; at < Math.min(end, size);) {
        if (at < ahead.from || at >= ahead.from + ahead.bytes.length) {
          const length = Math.min(Math.max(end - at, READ_BYTES.least), READ_BYTES.most, size - at);
          ahead = { from: at, bytes: await read(at, length) };
        }
        const chunk = ahead.bytes.subarray(at - ahead.from, end - ahead.from);
        at += chunk.length;
        yield chunk;
      }
    },
  };
}
