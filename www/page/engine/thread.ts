import { wrap } from "comlink";
import { type Service, service } from "./service.js";
import EngineWorker from "./worker.js?worker&inline";

export type Call = <Name extends keyof Service>(
  name: Name,
  ...args: Parameters<Service[Name]>
) => Promise<ReturnType<Service[Name]>>;

/** One running copy of the engine. */
export interface Thread {
  call: Call;
  /** Ends it at once, and fails the call that is under way. The main thread cannot be stopped. */
  stop?: () => void;
}

type Functions = Record<keyof Service, (...args: unknown[]) => never>;

/** Fails where workers are forbidden. It starts while the engine is still being compiled. */
export async function startWorker(module: Promise<WebAssembly.Module>): Promise<Thread> {
  const worker = new EngineWorker();
  const remote = wrap(worker) as unknown as Functions;
  const waiting = new Set<(reason: Error) => void>();
  let ended: Error | undefined;
  const stop = () => {
    worker.terminate();
    ended = new Error("The worker stopped.");
    for (const reject of waiting) reject(ended);
  };
  worker.addEventListener("error", stop);
  worker.addEventListener("messageerror", stop);
  const call: Call = (name, ...args) =>
    new Promise((resolve, reject) => {
      if (ended) return reject(ended);
      waiting.add(reject);
      Promise.resolve(remote[name](...args))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  await call("start", await module);
  return { call, stop };
}

export async function startOnMainThread(module: WebAssembly.Module): Promise<Thread> {
  await service.start(module);
  const call: Call = async (name, ...args) => {
    await nextTask();
    return (service as unknown as Functions)[name](...args);
  };
  return { call };
}

/** Lets the page paint and take input. A timer would be slowed to 4 ms, or more in the background. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}
