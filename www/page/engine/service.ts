import { type Flattened, flatten } from "../../api/boundary.js";
import * as wasm from "../../generated/callrisk.js";
import type { DatedCurve } from "../../generated/types.js";

/** The jobs that this thread leads, and the few that it last helped with, by their ids. */
const led = new Map<number, wasm.Job>();
const helped = new Map<number, wasm.Job>();
const MOST_HELPED = 6;

/** The last history of rates that this thread was sent. */
let history: { id: number; curves: DatedCurve[] } | undefined;

function forget(jobs: Map<number, wasm.Job>, id: number) {
  jobs.get(id)?.free();
  jobs.delete(id);
}

function leading(id: number): wasm.Job {
  const job = led.get(id);
  if (!job) throw new Error("The job is not open.");
  return job;
}

/** What the engine offers, alike in a worker and on the main thread. */
export const service = {
  async start(module: WebAssembly.Module): Promise<void> {
    await wasm.default({ module_or_path: module });
  },
  run: wasm.run,
  /** The result of `request` with a history's curves. Without them, it is undefined unless this thread has them. */
  runOnHistory(request: object, id: number, curves?: DatedCurve[]): unknown {
    if (curves) history = { id, curves };
    return history?.id === id
      ? wasm.run(flatten({ ...request, curves: history.curves }))
      : undefined;
  },
  importFile: wasm.importFile,
  repeatedKeys: wasm.repeatedKeys,
  toCsv: wasm.toCsv,

  lead: (id: number, request: Flattened, turn?: number) =>
    void led.set(id, new wasm.Job(request, turn)),
  nextRound: (id: number) => leading(id).nextRound(),
  absorb(id: number, answer: Uint8Array) {
    leading(id).absorb(answer);
    return leading(id).progress();
  },
  workAlone(id: number, milliseconds: number) {
    const hasMore = leading(id).workAlone(milliseconds);
    return { hasMore, share: leading(id).progress() };
  },
  report: (id: number) => ({ share: leading(id).progress(), output: leading(id).output() }),
  close: (id: number) => forget(led, id),

  /** A part's answer. Without the request, it is undefined unless this thread knows the job. */
  compute(id: number, context: Uint8Array, part: number, request?: Flattened) {
    if (request && !helped.has(id)) {
      helped.set(id, new wasm.Job(request));
      if (helped.size > MOST_HELPED) forget(helped, helped.keys().next().value ?? id);
    }
    return helped.get(id)?.compute(context, part);
  },
};

export type Service = typeof service;
