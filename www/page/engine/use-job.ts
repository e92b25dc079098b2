import { useRef, useState } from "preact/hooks";
import type { ResultFor } from "../../api/tasks.js";
import type { Request } from "../../generated/types.js";
import { toJson } from "../share/json.js";
import { runJob } from "./job.js";
import { type Outcome, useComputed } from "./use-result.js";

export interface JobOutcome<R, T> extends Outcome<R, T> {
  share: number;
  /** The estimates so far of the current request, oldest first. */
  estimates: T[];
  isCancelled: boolean;
  cancel: () => void;
}

const REDRAW_MS = 120;

/** As `useResult`, for a long request that shows its progress and can be cancelled. */
export function useJob<R extends Request>(
  request: R | undefined,
): JobOutcome<R, ResultFor<R["task"]>> {
  type T = ResultFor<R["task"]>;
  const [progress, setProgress] = useState({ key: "", share: 0, estimates: [] as T[] });
  const [cancelled, setCancelled] = useState<string>();
  const stop = useRef<AbortController>(undefined);
  const outcome = useComputed(request, (input, superseded) => {
    stop.current = new AbortController();
    const signal = AbortSignal.any([superseded, stop.current.signal]);
    const [key, estimates]: [string, T[]] = [toJson(input), []];
    let drawn = performance.now();
    setProgress({ key, share: 0, estimates: [] });
    setCancelled(undefined);
    const draw = (share: number) =>
      signal.aborted || setProgress({ key, share, estimates: [...estimates] });
    return runJob(input, signal, (share, soFar) => {
      if (soFar) estimates.push(soFar);
      if (performance.now() - drawn < REDRAW_MS) return;
      drawn = performance.now();
      draw(share);
    }).finally(() => draw(1));
  });
  const key = toJson(request);
  const isCancelled = cancelled === key;
  const { share } = progress;
  const estimates = progress.key === key ? progress.estimates : [];
  const cancel = () => {
    setCancelled(key);
    stop.current?.abort();
  };
  return {
    ...outcome,
    share,
    estimates,
    failed: outcome.failed && !isCancelled,
    isCancelled,
    cancel,
  };
}
