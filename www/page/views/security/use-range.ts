import { useState } from "preact/hooks";
import { pool } from "../../engine/pool.js";
import { floats, type SecurityRequest } from "../../inputs/product.js";
import { useOtherModels } from "../range/use-other-models.js";
import type { Prices } from "./use-prices.js";

/** The answer beside those of the other models. It starts only when the answer is complete. */
export function useRange(request: SecurityRequest, { outcome, last }: Prices) {
  const [isTableOpen, setTableOpen] = useState(false);
  const [askedFor, ask] = useState<SecurityRequest>();
  const isAskedFor = isTableOpen || askedFor === request;
  // Without workers, shaping the models would stall whoever types next.
  const waits = !pool.hasWorkers && !isAskedFor;
  const { version, task, market, product, model, fitTo } = request;
  const hasFault = Boolean(
    outcome.refusal || outcome.failed || ("cancel" in outcome && outcome.isCancelled),
  );
  const result = outcome.isBusy || hasFault ? undefined : last?.result;
  // Payments that are all known are worth the same under every model.
  const turnsOnModel =
    floats(product) || Boolean(last?.result.redemption?.dates.length || last?.result.optionValue);
  const found = useOtherModels(
    { version, task, market, product, model, fitTo },
    { isReady: result !== undefined && !waits && (turnsOnModel || isAskedFor), isAskedFor },
  );
  return {
    ...found,
    own: result && { kind: model.kind, result },
    isFitted: fitTo !== undefined,
    isShown: turnsOnModel && !hasFault,
    onAsk: waits ? () => ask(request) : undefined,
    setTableOpen,
  };
}

export type Range = ReturnType<typeof useRange>;
