import type { PriceResult } from "../../../generated/types.js";
import { priceError } from "../../engine/price-error.js";
import { useText } from "../../messages/use-text.js";
import { Figures, ifFound } from "../../parts/figures.js";

export function IssuerFigures({ result }: { result: PriceResult }) {
  const { issuer: t, f } = useText();
  const { issuerMargin, issuerProfit: profit, settlementDate } = result;
  if (issuerMargin === undefined || !profit) return null;
  const { totalReturn, totalReturnError, annualReturn, amount } = profit;
  return (
    <section class="block">
      <h2>{t.title(totalReturn)}</h2>
      <p class="hint">{t.note(settlementDate)}</p>
      <Figures
        small
        figures={[
          {
            field: "issuerMargin",
            value: issuerMargin,
            text: t.figures.margin,
            error: f.visibleError(priceError(result)),
          },
          {
            field: "issuerProfit.totalReturn",
            value: totalReturn,
            text: t.figures.totalReturn,
            format: f.percent,
            error: totalReturnError < 5e-5 ? undefined : f.percent(totalReturnError),
          },
          ...ifFound({
            field: "issuerProfit.annualReturn",
            value: annualReturn,
            text: t.figures.annualReturn,
            format: f.percent,
          }),
          ...ifFound({
            field: "issuerProfit.amount",
            value: amount,
            text: t.figures.amount,
            format: f.compact,
          }),
        ]}
      />
    </section>
  );
}
