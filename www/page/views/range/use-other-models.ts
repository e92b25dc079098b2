// Values a request under the other models that agree with its quotes, once the page is at rest.
import { useEffect, useRef, useState } from "preact/hooks";
import { CallriskError } from "../../../api/error.js";
import type { RequestFor, ResultFor } from "../../../api/tasks.js";
import type { ComparableModels, Model, Warning } from "../../../generated/types.js";
import { runJob } from "../../engine/job.js";
import { runPrice } from "../../engine/use-price.js";
import { usualModels } from "../../inputs/usual-models.js";
import { toJson } from "../../share/json.js";

export type Valuation = RequestFor<"price" | "portfolio">;

/** One model's result, or its reason for having none. */
export interface UnderModel<T> {
  kind: Model["kind"];
  model?: Model;
  result?: T;
  refusal?: CallriskError;
  /** From finding the model's parameters, which may have failed. */
  shapeWarnings?: Warning[];
}

export interface OtherModels<T> {
  /** Always of the request as it now is. */
  others: UnderModel<T>[];
  isDone: boolean;
  /** Why no models could be compared. */
  refusal?: CallriskError;
  failed?: boolean;
}

/** Longer than the pause between two keystrokes. */
const REST_MS = 600;

/** Calls `start` once the user has paused and the browser has nothing to draw. Gives its undoing. */
function whenAtRest(start: () => void): () => void {
  let isWanted = true;
  const begin = () => isWanted && start();
  const timer = setTimeout(() => (globalThis.requestIdleCallback ?? setTimeout)(begin), REST_MS);
  return () => {
    isWanted = false;
    clearTimeout(timer);
  };
}

/** A grid that the request's own value does not rest on is no ground for comparing with it. */
function comparing({ version, market, model, fitTo }: Valuation): RequestFor<"comparableModels"> {
  const { valuationDate, dayCount, curve } = market;
  const swaptions = fitTo && market.swaptions;
  return {
    version,
    task: "comparableModels",
    market: { valuationDate, dayCount, curve, swaptions },
    // The request's own kind comes back as it is. On a grid, that kind's best shape is wanted too.
    model: fitTo ? usualModels.stochasticHjm : model,
  };
}

const runValuation = (request: Valuation, signal: AbortSignal) =>
  request.task === "price" ? runPrice(request, signal) : runJob(request, signal);

/** Nothing is computed until it `isReady`, and nothing waits for a rest if it `isAskedFor`. */
export function useOtherModels<R extends Valuation>(
  request: R,
  { isReady, isAskedFor }: { isReady: boolean; isAskedFor: boolean },
): OtherModels<ResultFor<R["task"]>> {
  type T = ResultFor<R["task"]>;
  const [state, setState] = useState<OtherModels<T> & { key: string }>();
  // Shaping the models takes longer than most prices, and does not depend on the product.
  const shaped = useRef<{ key: string; found: ComparableModels }>(undefined);
  const key = toJson(request);
  const current = state?.key === key ? state : undefined;

  async function compute(signal: AbortSignal) {
    const report = (soFar: OtherModels<T>) => signal.aborted || setState({ key, ...soFar });
    try {
      const asked = comparing(request);
      if (shaped.current?.key !== toJson(asked))
        shaped.current = { key: toJson(asked), found: await runJob(asked, signal) };
      const { found } = shaped.current;
      const models = found.models.filter(
        (model) => model.kind !== asked.model.kind && toJson(model) !== toJson(request.model),
      );
      const unshaped = found.warnings.filter(({ code }) => code === "noSolution");
      const kinds = [...models.map(({ kind }) => kind), ...unshaped.map(({ field }) => field)];
      const awaited = (kind: string): UnderModel<T> => ({
        kind: kind as Model["kind"],
        shapeWarnings: found.warnings.filter(({ field }) => field === kind),
      });
      let others = kinds.map(awaited);
      // One at a time, which leaves room for whatever the user opens meanwhile.
      for (const [place, model] of models.entries()) {
        report({ others, isDone: false });
        const outcome = await runValuation({ ...request, model, method: undefined }, signal).then(
          (result) => ({ result: result as T }),
          (error) => (error instanceof CallriskError ? { refusal: error } : Promise.reject(error)),
        );
        others = others.with(place, { ...awaited(model.kind), model, ...outcome });
      }
      report({ others, isDone: true });
    } catch (error) {
      const fault = error instanceof CallriskError ? { refusal: error } : { failed: true };
      report({ others: [], isDone: true, ...fault });
    }
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: the key is the request's whole content.
  useEffect(() => {
    if (!isReady || current?.isDone) return;
    const controller = new AbortController();
    const start = () => void compute(controller.signal);
    const forget = isAskedFor ? start() : whenAtRest(start);
    return () => {
      forget?.();
      controller.abort();
    };
  }, [key, isReady, isAskedFor]);

  return current ?? { others: [], isDone: false };
}
