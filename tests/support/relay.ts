import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Stands before a database. After `goSilent`, the connections that are open pass nothing on, and new ones work. */
export async function relayTo(url) {
  const { hostname, port } = new URL(url);
  const pairs = [];
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect(Number(port), hostname);
    for (const socket of [near, far]) socket.on("error", () => undefined);
    near.pipe(far).pipe(near);
    pairs.push([near, far]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: Object.assign(new URL(url), { port: server.address().port }).href,
    goSilent: () => pairs.flat().forEach((socket) => socket.unpipe().resume()),
    close: () => (pairs.flat().forEach((socket) => socket.destroy()), server.close()),
  };
}
