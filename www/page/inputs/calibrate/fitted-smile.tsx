import type { FittedQuote } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { useText } from "../../messages/use-text.js";

/** The market's volatilities beside the model's, across the strikes of the longest term. */
export function FittedSmile({ quotes }: { quotes: FittedQuote[] }) {
  const text = useText();
  const [t, axes] = [text.calibration, axesFor(text)];
  const years = Math.max(...quotes.map(({ years }) => years));
  const longest = quotes
    .filter((quote) => quote.years === years && !quote.tenorYears)
    .toSorted((a, b) => a.strike - b.strike);
  if (longest.length < 2) return null;
  const line = (field: "marketVolatility" | "modelVolatility") =>
    longest.flatMap(({ strike: x, [field]: y }) => (y === undefined ? [] : [{ x, y }]));
  return (
    <Chart
      title={t.smile(text.data.term(years), Math.max(...longest.map(({ miss }) => Math.abs(miss))))}
      x={axes.percent(t.strike)}
      y={axes.percent(t.volatility)}
      series={[
        { label: t.model, mark: "line", tone: "accent", points: line("modelVolatility") },
        { label: t.market, mark: "dots", tone: "plain", points: line("marketVolatility") },
      ]}
    />
  );
}
