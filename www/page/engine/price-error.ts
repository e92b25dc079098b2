import type { PriceResult } from "../../generated/types.js";

/** The error to show beside a price. A simulation's standard error leaves out its exercise rule's bias. */
export const priceError = ({ errorEstimate, simulation }: PriceResult): number =>
  errorEstimate + Math.abs(simulation?.exerciseBias ?? 0);
