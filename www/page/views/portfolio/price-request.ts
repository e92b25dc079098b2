import type { RequestFor } from "../../../api/tasks.js";
import type { Product } from "../../../generated/types.js";

/** The request that prices one product on a portfolio's market, model and method. */
export function priceRequestIn(
  { version, market, model, fitTo, method }: RequestFor<"portfolio">,
  product: Product,
): RequestFor<"price"> {
  return { version, task: "price", market, product, model, fitTo, method };
}
