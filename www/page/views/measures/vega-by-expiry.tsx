import type { PriceResult } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useText } from "../../messages/use-text.js";

interface VegaProps {
  vegas: NonNullable<PriceResult["vegaByExpiry"]>;
  /** Whether the quotes move by a basis point, and not by a point as Black's do. */
  isNormal: boolean;
}

export function VegaByExpiry({ vegas, isNormal }: VegaProps) {
  const text = useText();
  const [t, axes] = [text.desk.vegaByExpiry, axesFor(text)];
  const [largest] = vegas.toSorted((a, b) => Math.abs(b.vega) - Math.abs(a.vega));
  if (!largest?.vega) return <p>{t.none}</p>;
  const label = isNormal ? t.perBasisPoint : t.perPoint;
  const points = pointsOf(
    vegas,
    ({ years }) => years,
    ({ vega }) => vega,
  );
  return (
    <Chart
      title={t.chart(text.data.term(largest.years), largest.vega, isNormal)}
      note={t.unit(label, Math.max(...vegas.map(({ vegaError }) => vegaError)))}
      x={axes.number(t.expiry)}
      y={axes.number(label, 4)}
      series={[{ label, isUnmarked: true, mark: "bars", tone: "accent", points }]}
    />
  );
}
