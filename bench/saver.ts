import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { proseOf } from "./prose";

/** A user who autosaves 250 words over and over, from a thread that the benchmark's own work does not hold up. */
export async function startSaver(app, user) {
  const content = proseOf(1500);
  const { id } = await user.api("/entries", "POST", { content });
  const workerData = {
    url: `${app.url}/api/v1/entries/${id}`,
    headers: { Cookie: user.cookie, Origin: app.url },
    content,
  };
  const worker = new Worker(`(${keepSaving})()`, { eval: true, workerData });
  return {
    /** The time of each save that was under way meanwhile. A save that fails ends the benchmark. */
    async savesDuring(work) {
      const times = () => (worker.postMessage(""), once(worker, "message"));
      await times();
      await work();
      return (await times())[0];
    },
    stop: () => worker.terminate(),
  };
}

async function keepSaving() {
  const { parentPort, workerData, receiveMessageOnPort } = await import("node:worker_threads");
  const { url, headers, content } = workerData;
  const times = [];
  for (let version = 1; ; version++) {
    const body = JSON.stringify({
      version,
      content: `${content} ${version}`,
      sitting: "one",
      write: version,
    });
    const started = performance.now();
    const reply = await fetch(url, { method: "PATCH", headers, body });
    await reply.text();
    if (!reply.ok) throw new Error(`Another user's save answered ${reply.status}`);
    times.push(performance.now() - started);
    if (receiveMessageOnPort(parentPort)) parentPort.postMessage(times.splice(0));
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}
