import type { OptionQuotes } from "../../generated/types.js";
import { HeatMap } from "../charts/heat-map.js";
import { isSample } from "../inputs/swaptions/sample.js";
import { paragraph } from "../messages/format.js";
import { useText } from "../messages/use-text.js";

/** A grid's volatilities as desks quote them: normal ones in basis points, and Black's in percent. */
export function QuotesHeatMap({ quotes }: { quotes: OptionQuotes }) {
  const { swaptions: t, calibration, f } = useText();
  const cells = quotes.points
    .flatMap((point) =>
      point.volatility === undefined ? [] : { ...point, value: point.volatility },
    )
    .sort((a, b) => a.value - b.value);
  const [low, high] = [cells[0], cells.at(-1)];
  if (!low || !high) return null;
  const isNormal = quotes.convention === "normal";
  const write = (value: number) => (isNormal ? f.basisPoints(value) : f.percent(value, 1));
  const shift = typeof quotes.shift === "number" ? quotes.shift : 0;
  return (
    <HeatMap
      title={t.quotes.title(write(low.value), write(high.value), calibration.quoteName(high))}
      note={paragraph(
        isNormal ? t.quotes.normal : t.quotes.black(shift),
        t.axes,
        isSample(quotes) && t.sample,
      )}
      cells={cells}
      format={(value) => f.number((isNormal ? 1e4 : 100) * value, 1)}
      shade={(value) => (value - low.value) / (high.value - low.value)}
    />
  );
}
