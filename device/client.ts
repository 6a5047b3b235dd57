// The page's side of its worker.
import type { DeviceState } from "@/browser/device/state";
import type { Replica } from "@/browser/replica";
import type { Sealing } from "@/browser/sealing";
import type { Diary } from "@/core/diary/diary";
import type { Remote, Reply, Request } from "./worker-messages";

/** The shell's page starts one before its own script has loaded. */
declare const earlyWorker: Worker | undefined;

const waiting = new Map<number, { resolve: (value: unknown) => void; reject: (error: Error) => void }>();
const listeners = new Set<(state: DeviceState) => void>();
let latest: DeviceState | undefined;
let [worker, isFirst, lastId]: [Worker | undefined, boolean, number] = [undefined, true, 0];

export const replica = remote("replica") as Remote<Replica>;

export const sealing = remote("sealing") as Remote<Sealing>;

export const diary: Diary = remote("diary", {
  library: undefined,
  readTogether: (read: (diary: Diary) => unknown) => read(diary),
}) as Diary;

/** The worker has told of one by the time that it has answered anything. */
export function currentState(): DeviceState {
  return latest as DeviceState;
}

export function onState(listener: (state: DeviceState) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** With it goes all of the diary that it had in memory. */
export function stopWorker(): void {
  worker?.terminate();
  worker = undefined;
  failAll("Stopped");
}

export function failureOf(error: unknown): string {
  return error instanceof Error ? error.name : "";
}

function remote(target: Request["target"], own: object = {}): object {
  return new Proxy(own, {
    get: (_, method: string): unknown =>
      method in own
        ? Reflect.get(own, method)
        : (...args: unknown[]) =>
            new Promise((resolve, reject) => {
              waiting.set(++lastId, { resolve, reject });
              started().postMessage({ id: lastId, target, method, args } satisfies Request);
            }),
  });
}

function started(): Worker {
  if (worker) return worker;
  worker =
    (isFirst && typeof earlyWorker === "object" && earlyWorker) ||
    new Worker("/shell/worker.js", { type: "module" });
  isFirst = false;
  worker.onerror = () => failAll("Error");
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if ("state" in data) {
      latest = data.state;
      listeners.forEach((listener) => listener(data.state));
      return;
    }
    const asker = waiting.get(data.id);
    waiting.delete(data.id);
    if ("failure" in data) asker?.reject(failure(data.failure));
    else asker?.resolve(data.value);
  };
  return worker;
}

function failAll(name: string): void {
  for (const { reject } of waiting.values()) reject(failure(name));
  waiting.clear();
}

function failure(name: string): Error {
  return Object.assign(new Error(`The device's copy failed: ${name}`), { name });
}
