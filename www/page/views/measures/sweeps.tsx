import type { WhatIf } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useText } from "../../messages/use-text.js";

export function Sweeps({ sweeps }: { sweeps: WhatIf[] }) {
  const text = useText();
  const [t, axes] = [text.desk, axesFor(text)];
  const axisOf = {
    volatility: axes.percent,
    meanReversion: axes.number,
    shift: axes.change,
    firstCall: axes.number,
  };
  return (["volatility", "meanReversion", "shift", "firstCall"] as const).map((input) => {
    const line = (field: "dirtyPrice" | "straightPrice") =>
      pointsOf(
        sweeps.filter((each) => each.input === input),
        ({ value }) => value,
        (each) => each[field],
      );
    const [callable, straight] = [line("dirtyPrice"), line("straightPrice")];
    const prices = callable.map(({ y }) => y);
    return (
      prices.length > 1 && (
        <Chart
          key={input}
          title={t.sweeps.chart(t.inputs[input], Math.min(...prices), Math.max(...prices))}
          x={axisOf[input](t.inputs[input])}
          y={axes.number(text.bond.shifts.y)}
          series={[
            { label: text.bond.shifts.straight, mark: "line", tone: "plain", points: straight },
            { label: t.sweeps.line, mark: "line", tone: "accent", points: callable },
          ]}
        />
      )
    );
  });
}
