import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";

/** Fails if a port is wanted and taken. */
export async function freePort(wanted = 0): Promise<number> {
  const probe = createServer().listen(wanted, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
