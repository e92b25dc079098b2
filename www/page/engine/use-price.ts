import { useEffect, useState } from "preact/hooks";
import type { RequestFor } from "../../api/tasks.js";
import type { PriceResult, Refusal } from "../../generated/types.js";
import { isGaussian } from "../inputs/usual-models.js";
import { toJson } from "../share/json.js";
import { runJob } from "./job.js";
import { type JobOutcome, useJob } from "./use-job.js";

type PriceRequest = RequestFor<"price">;

/** The engine simulates these notes unless told otherwise, since programs read their `simulation`. */
function gainsByQuadrature({ product, model, method }: PriceRequest): boolean {
  const isSimulatedByDefault =
    product.kind === "rangeAccrual" || product.kind === "targetRedemption";
  return isSimulatedByDefault && isGaussian(model.kind) && method === undefined;
}

const refusesMethod = (refusal?: Refusal) =>
  refusal?.code === "unsupported" && refusal.field === "method.kind";

/** As `runJob`, by the method that `usePrice` would choose. */
export function runPrice(request: PriceRequest, signal: AbortSignal): Promise<PriceResult> {
  if (!gainsByQuadrature(request)) return runJob(request, signal);
  return runJob<PriceRequest>({ ...request, method: { kind: "quadrature" } }, signal).catch(
    (error) => (refusesMethod(error) ? runJob(request, signal) : Promise.reject(error)),
  );
}

/** As `useJob`, by quadrature wherever the user has chosen no method and the terms allow it. */
export function usePrice<R extends PriceRequest>(
  request: R | undefined,
): JobOutcome<R, PriceResult> {
  const [declined, setDeclined] = useState<string>();
  const key = request && gainsByQuadrature(request) ? toJson(request) : undefined;
  const isTrying = request && key !== undefined && key !== declined;
  const job = useJob<R>(
    isTrying ? { ...request, method: { kind: "quadrature" } } : request,
  ) as JobOutcome<R, PriceResult>;
  const isOfMethod = refusesMethod(job.refusal);
  const isDeclined = Boolean(isTrying && isOfMethod && !job.isBusy);
  useEffect(() => {
    if (isDeclined) setDeclined(key);
  }, [isDeclined, key]);
  return isOfMethod && request?.method === undefined
    ? { ...job, refusal: undefined, isBusy: job.isBusy || isDeclined }
    : job;
}
