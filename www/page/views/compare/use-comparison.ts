import { CallriskError } from "../../../api/error.js";
import type { RequestFor } from "../../../api/tasks.js";
import type { Holding, PriceResult, Warning } from "../../../generated/types.js";
import { runPrice } from "../../engine/use-price.js";
import { useComputed } from "../../engine/use-result.js";
import type { Security } from "../../inputs/product.js";
import { priceRequestIn } from "../portfolio/price-request.js";

export type CompareRequest = RequestFor<"portfolio">;

export interface Compared {
  name: string;
  product: Security;
  /** Its yields and spread. */
  quoted: PriceResult;
  /** Valued at that spread, and so at its price. Absent if no spread gives the price. */
  atPrice?: PriceResult;
}

export interface Comparison {
  bonds: Compared[];
  warnings: Warning[];
}

async function compare(
  request: CompareRequest,
  pin: Holding,
  index: number,
  signal: AbortSignal,
): Promise<Compared> {
  const { market } = request;
  const product = pin.product as Security;
  const bare = priceRequestIn(request, product);
  try {
    // An empty quote is refused, where none would be taken for a request of the value alone.
    const quoted = await runPrice({ ...bare, quote: pin.quote ?? {} }, signal);
    const spread = quoted.optionAdjustedSpread;
    const include: RequestFor<"price">["include"] = [
      "sensitivities",
      "shiftedPrices",
      "redemption",
    ];
    const atPrice =
      spread === undefined
        ? undefined
        : await runPrice({ ...bare, market: { ...market, spread }, include }, signal);
    return { name: pin.name || String(index + 1), product, quoted, atPrice };
  } catch (error) {
    if (!(error instanceof CallriskError)) throw error;
    // The form names a pin's fields by its place.
    const isOfPin = /^(quote|product)\b/.test(error.field);
    throw isOfPin
      ? new CallriskError({
          ...error,
          message: error.message,
          field: `bonds.${index}.${error.field}`,
        })
      : error;
  }
}

export function useComparison(request: CompareRequest) {
  return useComputed(request, async (input, signal): Promise<Comparison> => {
    const bonds = await Promise.all(
      input.bonds.map((pin, index) => compare(input, pin, index, signal)),
    );
    return { bonds, warnings: bonds.flatMap(({ quoted }) => quoted.warnings) };
  });
}
