/**
 * Reads only `ahead` chunks more than were asked for. `Readable.toWeb` counts chunks as if they were bytes, and so would
 * read far ahead of a slow client.
 */
export function pulled(chunks: AsyncIterable<Buffer>, { ahead = 1 } = {}): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await iterator.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: () => void iterator.return?.().catch(() => undefined),
    },
    { highWaterMark: ahead },
  );
}

/** Reads the first chunk at once, so that a file that cannot be had at all gets a status that says so. */
export async function begun(chunks: AsyncIterable<Buffer>): Promise<ReadableStream<Uint8Array>> {
  const iterator = chunks[Symbol.asyncIterator]();
  const waiting = [await iterator.next()];
  return pulled({
    [Symbol.asyncIterator]: () => ({
      next: async () => waiting.pop() ?? iterator.next(),
      return: iterator.return?.bind(iterator),
    }),
  });
}
