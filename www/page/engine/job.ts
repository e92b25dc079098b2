// Runs a long request in short parts on every thread. `src/base/job.rs` describes the rounds.
import { flatten } from "../../api/boundary.js";
import type { ResultFor } from "../../api/tasks.js";
import type { Request } from "../../generated/types.js";
import { pool } from "./pool.js";
import type { Service } from "./service.js";
import type { Call } from "./thread.js";

/** The share of the work that is done, and the result so far if there is one. */
export type OnProgress<T> = (share: number, soFar?: T) => void;

type Round = NonNullable<ReturnType<Service["nextRound"]>>;

/** A thread that works alone yields this often, which leaves the page time to draw each frame. */
const TURN_MS = 10;

const REPORT_MS = 100;

let jobsStarted = 0;

export function runJob<R extends Request>(
  request: R,
  signal: AbortSignal,
  onProgress?: OnProgress<ResultFor<R["task"]>>,
): Promise<ResultFor<R["task"]>> {
  const [id, flattened] = [jobsStarted++, flatten(request)];

  const compute = (context: Uint8Array, part: number) =>
    pool.use(
      signal,
      async (call) =>
        (await call("compute", id, context, part)) ?? call("compute", id, context, part, flattened),
    );

  /** Keeps every thread fed, and gives the answers to the leader in order. */
  async function shareRound(call: Call, { parts, context }: Round) {
    const underWay: Promise<Uint8Array | undefined>[] = [];
    for (let next = 0; next < parts || underWay.length > 0; ) {
      while (next < parts && underWay.length < 2 * pool.size) {
        const answer = compute(context, next++);
        // Only the first failure is reported, when its turn comes.
        answer.catch(() => {});
        underWay.push(answer);
      }
      const answer = (await underWay.shift()) ?? new Uint8Array();
      const share = await call("absorb", id, answer);
      onProgress?.(share);
    }
  }

  /** With one thread, passing each part through the page would only cost time. */
  async function workAlone(call: Call) {
    for (;;) {
      const { hasMore, share } = await call("workAlone", id, TURN_MS);
      onProgress?.(share);
      if (!hasMore) return;
    }
  }

  return pool.lead(signal, async (call, tidy) => {
    try {
      await call("lead", id, flattened, pool.hasWorkers ? undefined : TURN_MS);
      for (let reported = performance.now(); ; ) {
        const round = await call("nextRound", id);
        if (round) await (pool.size > 1 ? shareRound(call, round) : workAlone(call));
        // The result so far costs a turn of its own, and a grid's turns seldom add to it.
        if (round?.parts === 0 && performance.now() - reported < REPORT_MS) continue;
        const { share, output } = await call("report", id);
        reported = performance.now();
        const result = output as ResultFor<R["task"]>;
        if (!round) return result;
        onProgress?.(share, result);
      }
    } finally {
      await tidy("close", id).catch(() => {});
    }
  });
}
