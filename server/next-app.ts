import { beforeNext } from "@/app/_before-next";
import { hideImmediatesFromStacks } from "@/runtime/immediates";
import type { Server } from "node:http";
import { compressWhole } from "./compression";
import type { Environment } from "./environment";
import type { Handler } from "./http";
import { packageRoot } from "./package-root";

const LOOPBACK_FOR: Record<string, string> = { "0.0.0.0": "127.0.0.1", "::": "::1" };

export async function startNext(
  { HOST, PORT }: Environment,
  dev: boolean,
  httpServer: Server,
): Promise<{ handle: Handler; stop: () => Promise<void> }> {
  hideImmediatesFromStacks();
  // Next and React read these as they load, hence the late import.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");

  // Next calls itself at this host and port.
  const app = next({ dev, dir: packageRoot, hostname: LOOPBACK_FOR[HOST] ?? HOST, port: PORT, httpServer });
  await app.prepare();
  const handleByNext = app.getRequestHandler();
  return {
    async handle(request, response) {
      if (!dev) compressWhole(request, response);
      if (!(await beforeNext(request, response, dev))) await handleByNext(request, response);
    },
    stop: () => app.close(),
  };
}
