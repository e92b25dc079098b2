import type { Product } from "../../../generated/types.js";
import { valueAt } from "../../form/path.js";
import type { Formats } from "../../messages/format.js";

const SIGNS = new Map<unknown, string>([
  ["usBanking", "$"],
  ["usGovernmentBond", "$"],
  ["unitedKingdom", "£"],
  ["target", "€"],
]);

/** Writes sums in the currency of the bond's calendar, if it has one. Those of a small `amount` have cents. */
export function moneyFor(f: Formats, { product, amount }: { product: Product; amount: number }) {
  const sign = SIGNS.get(valueAt(product, "calendar.name")) ?? "";
  return (sum: number) =>
    f.number(sum, amount < 2000 ? 2 : 0).replace(/^−?/, (minus) => minus + sign);
}
