import { privateRoute } from "@/app/_guard/routes";
import { API_HEADERS } from "@/app/_http/api-replies";
import { watchWithCircles } from "@/domain/circles";

/** A client that has stopped reading is dropped, and catches up when it connects again. */
const MAX_UNREAD_EVENTS = 1000;

export const GET = privateRoute(async (scope, request) => {
  const { readable, writable } = new TransformStream<Uint8Array>();
  const writer = writable.getWriter();
  const end = (): void => void writer.close().catch(() => undefined);

  const stop = await watchWithCircles(scope, {
    send(event) {
      if ((writer.desiredSize ?? 0) < -MAX_UNREAD_EVENTS) void writer.abort().catch(() => undefined);
      writer.write(Buffer.from(`data: ${JSON.stringify(event)}\n\n`)).catch(() => undefined);
    },
    end,
  });
  writer.closed.then(stop, stop);
  if (request.signal.aborted) stop();
  request.signal.addEventListener("abort", stop);

  return new Response(readable, {
    headers: {
      ...API_HEADERS,
      "Content-Type": "text/event-stream",
      // Compression and nginx would each hold events back.
      "Cache-Control": "no-store, no-transform",
      "X-Accel-Buffering": "no",
    },
  });
});
