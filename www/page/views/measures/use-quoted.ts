import type { RequestFor } from "../../../api/tasks.js";
import type { PriceResult } from "../../../generated/types.js";
import { type JobOutcome, useJob } from "../../engine/use-job.js";
import { isWithin } from "../../form/path.js";
import { QUOTE_PATHS } from "../../inputs/quote.js";

type PriceRequest = RequestFor<"price">;

export type QuotedOutcome = JobOutcome<PriceRequest, PriceResult>;

/** Without the market's price, and so without tax, which the engine refuses on its own. */
export function unquoted<R extends PriceRequest>(request: R): R {
  return { ...request, quote: undefined, tax: undefined };
}

/**
 * What the quote implies for the inputs that were last `priced`. Only a bond on a grid `isQuick`
 * enough to search for its volatility too.
 */
export function useQuoted(
  priced: PriceRequest | undefined,
  { quote, tax }: Partial<PriceRequest>,
  isQuick = false,
): QuotedOutcome {
  const include: PriceRequest["include"] = ["atQuote"];
  // A fit leaves no volatility to search for.
  if (isQuick && !priced?.fitTo) include.push("impliedVolatility");
  // For the chance of extension at the quote's spread.
  if (priced?.product.kind === "bond" && priced.product.call) include.push("redemption");
  return useJob<PriceRequest>(priced && quote && { ...priced, quote, tax, include });
}

/** A refusal of the quote or of tax, which the form shows beside its field. */
export function quoteRefusal({ refusal }: QuotedOutcome) {
  return QUOTE_PATHS.some((path) => isWithin(refusal?.field ?? "", path)) ? refusal : undefined;
}
