export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Bytes that can be read from any place, without all being in memory. */
export interface Bytes {
  size: number;
  range: (start: number, end: number) => Chunks;
}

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
