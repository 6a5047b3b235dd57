import { once } from "node:events";
import { createServer, request } from "node:http";

/** Stands before a server, and can lose the reply to a request that the server has carried out. */
export async function lossyRelay(port) {
  let loss;
  const heard = [];
  const relay = createServer((asked, reply) => {
    const { method, url: path, headers } = asked;
    const parts = [`${method} ${path} ${JSON.stringify(headers)}`];
    heard.push(parts);
    asked.on("data", (chunk) => parts.push(chunk.toString("latin1")));
    const onward = request({ host: "127.0.0.1", port, method, path, headers }, (answer) => {
      const isLost = loss?.which.test(`${method} ${path}`) && --loss.count === 0;
      reply.writeHead(answer.statusCode, answer.headers).flushHeaders();
      if (!isLost) return answer.on("error", () => reply.destroy()).pipe(reply);
      // After the headers, or the browser would send it again by itself.
      answer.resume();
      reply.socket.end();
      loss.done();
    });
    asked.pipe(onward.on("error", () => reply.destroy()));
    reply.on("close", () => onward.destroy());
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://localhost:${relay.address().port}`,
    /** Every request so far, whole. */
    requests: () => heard.map((parts) => parts.join("")).join("\n"),
    /** Resolves when it has been lost. `count` is which of those that match. */
    loseReply: (which, count = 1) => new Promise((done) => (loss = { which, count, done })),
    close: () => relay.close().closeAllConnections(),
  };
}
