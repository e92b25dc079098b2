// Runs a long request in short parts on every thread. `src/base/job.rs` describes the rounds.
import { toJson } from "../../api/boundary.js";
import type { ResultFor } from "../../api/tasks.js";
import type { Request } from "../../generated/types.js";
import { pool } from "./pool.js";
import type { Call } from "./thread.js";

/** The share of the work that is done, and the result so far if there is one. */
export type OnProgress<T> = (share: number, soFar?: T) => void;

let jobsStarted = 0;

export function runJob<R extends Request>(
  request: R,
  signal: AbortSignal,
  onProgress?: OnProgress<ResultFor<R["task"]>>,
): Promise<ResultFor<R["task"]>> {
  const [id, text] = [jobsStarted++, toJson(request)];

  const compute = (context: Float64Array, part: number) =>
    pool.use(
      signal,
      async (call) =>
        (await call("compute", id, context, part)) ?? call("compute", id, context, part, text),
    );

  /** Keeps every thread fed, and gives the answers to the leader in order. */
  async function playRound(call: Call, round: Float64Array) {
    const [first = 0, end = 0] = round;
    const context = round.slice(2);
    const underWay: Promise<Uint8Array | undefined>[] = [];
    for (let next = first; next < end || underWay.length > 0; ) {
      while (next < end && underWay.length < 2 * pool.size) {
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

  return pool.lead(signal, async (call, tidy) => {
    try {
      await call("lead", id, text);
      for (;;) {
        const round = await call("nextRound", id);
        if (round) await playRound(call, round);
        const { share, output } = await call("report", id);
        const result = output === undefined ? undefined : JSON.parse(output);
        if (!round) return result;
        onProgress?.(share, result);
      }
    } finally {
      await tidy("close", id).catch(() => {});
    }
  });
}
