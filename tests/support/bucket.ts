import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** As much of S3 as the app uses, in memory. The drills use a real one, which checks signatures. */
export async function startBucket() {
  const state = { objects: new Map(), isDown: false, isPublic: false, onCall: undefined };
  const server = createServer(async (request, response) => {
    const [key, body] = [new URL(request.url, "http://here").pathname.split("/")[2], await buffer(request)];
    await state.onCall?.(request.method);
    const refuse = (status, code) => response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
    if (state.isDown) return refuse(503, "SlowDown");
    if (!state.isPublic && !request.headers.authorization?.includes("Credential=the-id/"))
      return refuse(403, "AccessDenied");
    if (request.method === "PUT") state.objects.set(key, body);
    if (request.method === "DELETE") state.objects.delete(key);
    if (request.method !== "GET" || !key) return response.end();
    return state.objects.has(key) ? response.end(state.objects.get(key)) : refuse(404, "NoSuchKey");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  return Object.assign(state, {
    settings: {
      endpoint,
      name: "diary",
      region: "here",
      accessKeyId: "the-id",
      secretAccessKey: "the-s3-secret",
    },
    env: {
      S3_ENDPOINT: endpoint,
      S3_BUCKET: "diary",
      S3_ACCESS_KEY_ID: "the-id",
      S3_SECRET_ACCESS_KEY: "the-s3-secret",
    },
    stop: () => void server.close().closeAllConnections(),
  });
}
