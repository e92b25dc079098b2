import { useEffect, useState } from "preact/hooks";
import { flatten } from "../../api/boundary.js";
import { CallriskError } from "../../api/error.js";
import type { ResultFor } from "../../api/tasks.js";
import type { Request } from "../../generated/types.js";
import { toJson } from "../share/json.js";
import { runJob } from "./job.js";
import { pool } from "./pool.js";

export interface Outcome<R, T> {
  /** The latest answer, with the input that it answers. It stays while a newer one is computed. */
  last?: { input: R; result: T };
  /** Why the current input has no answer. */
  refusal?: CallriskError;
  /** The engine itself stopped. */
  failed?: boolean;
  isBusy: boolean;
  retry: () => void;
}

/** Computes for each new input. An answer to an input that has since changed is dropped. */
export function useComputed<R, T>(
  input: R | undefined,
  compute: (input: R, signal: AbortSignal) => Promise<T>,
): Outcome<R, T> {
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<Partial<Outcome<R, T>> & { key?: string }>({});
  const key = input === undefined ? undefined : `${attempt} ${toJson(input)}`;

  // biome-ignore lint/correctness/useExhaustiveDependencies: the key is the input's whole content.
  useEffect(() => {
    if (input === undefined) return setState({});
    const controller = new AbortController();
    const { signal } = controller;
    compute(input, signal).then(
      (result) => signal.aborted || setState({ key, last: { input, result } }),
      (error) => {
        const fault = error instanceof CallriskError ? { refusal: error } : { failed: true };
        if (!signal.aborted) setState(({ last }) => ({ key, last, ...fault }));
      },
    );
    return () => controller.abort();
  }, [key]);

  return { ...state, isBusy: state.key !== key, retry: () => setAttempt(attempt + 1) };
}

export async function run<R extends Request>(
  request: R,
  signal: AbortSignal,
): Promise<ResultFor<R["task"]>> {
  // On the page's own thread a slow grid must work in turns, as a job does.
  const result = await pool.use(signal, async (call) =>
    pool.hasWorkers || request.task !== "price" ? call("run", flatten(request)) : undefined,
  );
  return (result as ResultFor<R["task"]> | undefined) ?? runJob(request, signal);
}

export function useResult<R extends Request>(
  request: R | undefined,
): Outcome<R, ResultFor<R["task"]>> {
  return useComputed(request, run);
}
