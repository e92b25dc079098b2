import type { RequestFor } from "../../../api/tasks.js";
import type { Process } from "../../../generated/types.js";

export type ReinvestmentRequest = RequestFor<"reinvestmentRisk">;

/** The published fits, which treat changes over about a week as if they were annual. */
export const publishedProcesses: Record<Process["kind"], Process> = {
  normal: { kind: "normal", sigma: 0.0817165566 },
  nig: { kind: "nig", alpha: 10.9847433906, beta: 1.179653404, delta: 0.0728927612 },
  varianceGamma: {
    kind: "varianceGamma",
    sigma: 0.0798883948,
    theta: 0.0152898594,
    nu: 0.7268056153,
  },
};

/** About the same shapes, at the 20% a year that those yields showed over whole years. */
export const usualProcesses: Record<Process["kind"], Process> = {
  normal: { kind: "normal", sigma: 0.2 },
  nig: { kind: "nig", alpha: 11, beta: 1.2, delta: 0.432 },
  varianceGamma: { kind: "varianceGamma", sigma: 0.197, theta: 0.093, nu: 0.12 },
};

export const exampleReinvestment: ReinvestmentRequest = {
  version: 1,
  task: "reinvestmentRisk",
  yield: 0.04,
  horizonYears: 10,
  nonCallYears: 5,
  callEveryYears: 1,
  process: usualProcesses.normal,
  holding: 100_000,
  seed: 1,
};
