import { callBucket } from "@/domain/files/stores/s3";
import { cacheFolder, installOnce } from "@/server/downloads/cache";
import { findOnPath, runInstaller } from "@/server/downloads/run";
import { freePort } from "@/server/free-port";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";

const START_SECONDS = 120;

async function findWeed() {
  const [installed] = findOnPath("weed");
  if (installed) return installed;
  const prefix = cacheFolder("conda-seaweedfs");
  const args = [
    "create",
    "--yes",
    "--prefix",
    prefix,
    "--override-channels",
    "--channel",
    "conda-forge",
    "seaweedfs",
  ];
  await installOnce(prefix, () => runInstaller("micromamba", args, { cwd: tmpdir() }));
  return path.join(prefix, "bin/weed");
}

/** A real object store on loopback, with one private bucket. It can be killed, and started again on what it had. */
export async function startSeaweed() {
  const [weed, folder] = [await findWeed(), mkdtempSync(path.join(tmpdir(), "commonplace-weed-"))];
  const flags = {
    dir: folder,
    ip: "127.0.0.1",
    s3: true,
    "s3.config": path.join(folder, "s3.json"),
    "s3.port.iceberg": 0,
  };
  for (const part of ["master", "volume", "filer", "s3"])
    Object.assign(flags, { [`${part}.port`]: await freePort(), [`${part}.port.grpc`]: await freePort() });
  Object.assign(flags, {
    "volume.max": 100,
    "master.volumeSizeLimitMB": 1024,
    "filer.localSocket": path.join(folder, "filer.sock"),
    "s3.localSocket": path.join(folder, "s3.sock"),
  });
  const bucket = {
    endpoint: `http://127.0.0.1:${flags["s3.port"]}`,
    name: "diary",
    region: "us-east-1",
    accessKeyId: "drill",
    secretAccessKey: crypto.randomUUID(),
  };
  const credentials = [{ accessKey: bucket.accessKeyId, secretKey: bucket.secretAccessKey }];
  writeFileSync(
    flags["s3.config"],
    JSON.stringify({ identities: [{ name: "drill", credentials, actions: ["Admin"] }] }),
  );

  let child;
  async function start() {
    child = spawn(weed, ["server", ...Object.entries(flags).map(([name, value]) => `-${name}=${value}`)], {
      cwd: folder,
      stdio: "ignore",
    });
    for (const deadline = Date.now() + START_SECONDS * 1000; ; await pause(500))
      try {
        await callBucket(bucket, "PUT", "", Buffer.alloc(0)).catch(() => undefined);
        await callBucket(bucket, "PUT", "ready", Buffer.alloc(2000));
        return void (await callBucket(bucket, "DELETE", "ready"));
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
  }
  const kill = async () => void (child.kill("SIGKILL") && (await once(child, "exit")));
  await start();

  return {
    start,
    kill,
    env: {
      S3_ENDPOINT: bucket.endpoint,
      S3_BUCKET: bucket.name,
      S3_ACCESS_KEY_ID: bucket.accessKeyId,
      S3_SECRET_ACCESS_KEY: bucket.secretAccessKey,
    },
    async keys() {
      const keys = [];
      for (let more = true; more;) {
        const page = String(await callBucket(bucket, "GET", `?list-type=2&start-after=${keys.at(-1) ?? ""}`));
        keys.push(...Array.from(page.matchAll(/<Key>(.*?)</g), ([, key]) => key));
        more = page.includes("<IsTruncated>true");
      }
      // A trial that timed out at the start may have landed later.
      return keys.filter((key) => key !== "ready");
    },
    async remove() {
      await kill();
      rmSync(folder, { recursive: true });
    },
  };
}
