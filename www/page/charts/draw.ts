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

/** The axis's own domain, or one of its least span around values that hardly differ. */
function domainOf({ domain, leastSpan = 0, type }: Axis, series: Series[]): Axis["domain"] {
  if (domain || type) return domain;
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { mark, points } of series)
    for (const { y, low: foot = mark === "bars" ? 0 : y } of points)
      [low, high] = [Math.min(low, y, foot), Math.max(high, y, foot)];
  if (high < low || high - low >= leastSpan) return undefined;
  const centred = (low + high - leastSpan) / 2;
  const start = low >= 0 ? Math.max(0, centred) : centred;
  return [start, start + leastSpan];
}

/** No two labels have one colour. A band takes that of its line, and a faint series is labelled as a plain one. */
function inOwnTones(all: Series[]): Series[] {
  const isLabelled = ({ label, points, mark, isUnmarked }: Series) =>
    label && points.length > 0 && mark !== "band" && !isUnmarked;
  const tones = all.filter(isLabelled).map(({ tone }) => tone);
  const used = new Set<Series["tone"]>(tones.includes("faint") ? ["plain"] : []);
  const spare = (["second", "third"] as const).filter((tone) => !tones.includes(tone));
  return all.map((series) => {
    if (!isLabelled(series)) return series;
    const tone = (used.has(series.tone) && spare.shift()) || series.tone;
    used.add(tone);
    return { ...series, tone };
  });
}

/** For each place on the x axis, every series' value there. */
function tipsOf(named: Series[], { x, y }: ChartSpec): Map<number, string> {
  const tips = new Map<number, string>();
  for (const series of named)
    for (const point of series.points)
      tips.set(
        point.x,
        `${tips.get(point.x) ?? x.format(point.x)}\n${series.label}: ${valueText(series, point, y)}`,
      );
  return tips;
}

export function draw(spec: ChartSpec, width: number) {
  const [{ x, y }, series] = [spec, inOwnTones(spec.series)];
  const half = halfBarWidth(series, x);
  const named = series.filter(({ label, points }) => label && points.length > 0);
  const marked = named.filter(({ isUnmarked }) => !isUnmarked);
  const hasXLabel = x.type !== "date";
  const tips = tipsOf(named, spec);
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
    y: {
      ...scaleOf({ ...y, domain: domainOf(y, series) }, 5),
      label: null,
      grid: true,
      nice: !y.domain,
    },
    marks: [
      spec.marker === undefined ? null : Plot.ruleX([spec.marker], { strokeOpacity: 0.35 }),
      ...series.map((each) => markOf(each, half)),
      drawLabels(marked),
      Plot.tip(
        named.flatMap(({ points }) => points),
        Plot.pointerX({
          x: "x",
          y: "y",
          fill: "var(--paper)",
          // It is drawn anew, label and all, as the pointer moves.
          ariaHidden: "true",
          title: (point) => tips.get(point.x),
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
