// How the answer moves with each input, all else staying.

import { CallriskError } from "../../../api/error.js";
import type { OfferResult } from "../../../generated/types.js";
import { run, useComputed } from "../../engine/use-result.js";
import { monthsAfter, yearsBetween } from "../../form/dates.js";
import { valueAt, withValue } from "../../form/path.js";
import type { OfferRequest } from "./presets.js";

export const ratePath = ({ product }: OfferRequest) =>
  product.kind === "zeroCoupon" ? "product.yield" : "product.coupon";

export type SweptInput =
  "rate" | "term" | "firstCall" | "alternative" | "amount" | "price" | "volatility";

export interface Sweep {
  /** The input's own value. */
  current: number;
  points: { value: number; result: OfferResult }[];
}

interface Range {
  current: number;
  values: number[];
  at: (value: number) => OfferRequest;
}

const STEPS = [-1, -0.5, 0.5, 1];

function rangesOf(request: OfferRequest): Partial<Record<SweptInput, Range>> {
  const start = request.market.valuationDate;
  const number = (
    path: string,
    values: (current: number) => number[],
    fallback?: number,
  ): Range | undefined => {
    const current = valueAt(request, path) ?? fallback;
    return typeof current === "number"
      ? { current, values: values(current), at: (value) => withValue(request, path, value) }
      : undefined;
  };
  const around = (reach: number) => (current: number) =>
    STEPS.map((step) => current + step * reach);
  const yearsTo = (path: string) => yearsBetween(start, String(valueAt(request, path)));
  const [term, firstCall] = [yearsTo("product.maturityDate"), yearsTo("product.call.firstDate")];
  const dated = (path: string, current: number, values: number[]): Range | undefined =>
    current >= 0
      ? {
          current,
          values,
          at: (years) => withValue(request, path, monthsAfter(start, Math.round(12 * years))),
        }
      : undefined;
  const hasCleanPrice = request.quote === undefined || request.quote.cleanPrice !== undefined;
  return {
    rate: number(ratePath(request), around(0.01)),
    term: dated(
      "product.maturityDate",
      term,
      [1, 2, 3, 5, 7, 10, 15, 20, 30].filter(
        (years) => !(years <= firstCall) && years <= Math.max(10, 2 * term),
      ),
    ),
    firstCall: dated(
      "product.call.firstDate",
      firstCall,
      [0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20].filter((years) => years < term),
    ),
    alternative: number("alternativeCoupon", around(0.01)),
    amount: number("amount", (current) => [current / 2, 2 * current]),
    price: hasCleanPrice ? number("quote.cleanPrice", around(2), 100) : undefined,
    volatility: number("model.volatility", () => [
      0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.014, 0.017, 0.02,
    ]),
  };
}

async function sweep(
  { current, values, at }: Range,
  own: OfferResult,
  signal: AbortSignal,
): Promise<Sweep> {
  const points = [{ value: current, result: own }];
  // One at a time, so that the next edit's answer never waits behind them.
  for (const value of values.filter((value) => Math.abs(value - current) > 1e-9)) {
    // A value that the other terms rule out is left off the curve.
    const result = await run(at(value), signal).catch((error) =>
      error instanceof CallriskError ? undefined : Promise.reject(error),
    );
    if (result) points.push({ value, result });
  }
  return { current, points: points.sort((a, b) => a.value - b.value) };
}

/** Some fifty answers, which only the default method under Hull-White gives in a moment. */
export const canBeSwept = ({ model, method, fitTo }: OfferRequest) =>
  model.kind === "hullWhite" && !method && !fitTo;

export function useSweeps(answered: { input: OfferRequest; result: OfferResult } | undefined) {
  return useComputed(
    answered && canBeSwept(answered.input) ? answered : undefined,
    async ({ input, result }, signal) => {
      const sweeps: Partial<Record<SweptInput, Sweep>> = {};
      for (const [name, range] of Object.entries(rangesOf({ ...input, include: undefined })))
        if (range) sweeps[name as SweptInput] = await sweep(range, result, signal);
      return sweeps;
    },
  );
}
