import * as Plot from "@observablehq/plot";
import { drawLabels, LABEL_WIDTH } from "./labels.js";
import { type Axis, type ChartSpec, type Point, type Series, valueText } from "./spec.js";

const YEAR = 365.25 * 86_400_000;

const colourOf = ({ tone }: Pick<Series, "tone">) => `var(--${tone})`;

/** Bars fill most of the smallest gap between any two. */
function halfBarWidth(series: Series[], axis: Axis): number {
  const bars = series.filter(({ mark }) => mark === "bars");
  const places = [...new Set(bars.flatMap(({ points }) => points.map(({ x }) => x)))].sort(
    (a, b) => a - b,
  );
  const gaps = places.slice(1).map((place, index) => place - (places[index] ?? 0));
  const span = (places.at(-1) ?? 0) - (places[0] ?? 0);
  const gap = Math.min(...gaps, axis.type === "date" ? YEAR : span || 1);
  return 0.42 * Math.max(gap, span / 200);
}

function markOf(series: Series, half: number): Plot.Markish {
  const { mark, points, label } = series;
  const colour = colourOf(series);
  const foot = (point: Point) => point.low ?? 0;
  if (mark === "bars") {
    return Plot.rect(points, {
      x1: ({ x }) => x - half,
      x2: ({ x }) => x + half,
      y1: foot,
      y2: "y",
      fill: colour,
    });
  }
  if (mark === "band")
    return Plot.areaY(points, { x: "x", y1: foot, y2: "y", fill: colour, fillOpacity: 0.16 });
  if (mark === "dots" || points.length === 1) {
    return Plot.dot(points, { x: "x", y: "y", fill: colour, r: points.length > 40 ? 2 : 3.5 });
  }
  return Plot.line(points, {
    x: "x",
    y: "y",
    stroke: colour,
    strokeWidth: !label ? 1 : series.tone === "accent" ? 2.5 : 1.5,
    strokeDasharray: mark === "dashed" ? "4 4" : undefined,
    curve: mark === "steps" ? "step-before" : "linear",
    clip: "frame",
  });
}

function scaleOf(axis: Axis, ticks: number): Plot.ScaleOptions {
  const type = axis.type === "date" ? "utc" : (axis.type ?? "linear");
  return { type, domain: axis.domain, ticks, tickFormat: axis.tick, tickSize: 0, tickPadding: 8 };
}

export function draw(spec: ChartSpec, width: number) {
  const { x, y, series } = spec;
  const half = halfBarWidth(series, x);
  const named = series.filter(({ label, points }) => label && points.length > 0);
  const marked = named.filter(({ isUnmarked }) => !isUnmarked);
  const hasXLabel = x.type !== "date";
  const tips = named.flatMap((each) => each.points.map((point) => ({ ...point, series: each })));
  const plot = Plot.plot({
    width,
    height: spec.height ?? (width < 480 ? 230 : 270),
    marginTop: 22,
    marginLeft: 46,
    marginRight: marked.some(({ mark }) => mark !== "bars") ? LABEL_WIDTH : 18,
    marginBottom: hasXLabel ? 42 : 26,
    style: { fontFamily: "inherit", fontSize: "12px", overflow: "visible" },
    x: {
      ...scaleOf(x, Math.max(3, width / 110)),
      label: hasXLabel ? x.label : null,
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { ...scaleOf(y, 5), label: null, grid: true, nice: !y.domain },
    marks: [
      spec.marker === undefined ? null : Plot.ruleX([spec.marker], { strokeOpacity: 0.35 }),
      ...series.map((each) => markOf(each, half)),
      drawLabels(marked),
      Plot.tip(
        tips,
        Plot.pointer({
          x: "x",
          y: "y",
          fill: "var(--paper)",
          // It is drawn anew, label and all, as the pointer moves.
          ariaHidden: "true",
          title: (point) =>
            `${x.format(point.x)}\n${point.series.label}: ${valueText(point.series, point, y)}`,
        }),
      ),
    ],
  });
  // The picture as a whole has a name, and its numbers are in the table below it.
  for (const part of plot.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
  plot.setAttribute("role", "img");
  plot.setAttribute("aria-label", spec.title);
  return plot;
}
