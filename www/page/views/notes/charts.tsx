import type { ExpectedCoupon, PriceResult, RateFan } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import type { Security } from "../../inputs/product.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { couponRules } from "../security/coupon-rules.js";

/** One edge of the range, as steps that end with each block. `last` is the fan's last date. */
function edge(product: Security, side: "lower" | "upper", last: string) {
  return couponRules(product).flatMap(({ start, end = last, range }) => {
    const level = range?.[side];
    return level === undefined
      ? []
      : pointsOf(
          [start, end],
          (date) => date,
          () => level,
        );
  });
}

export function FanChart({ fan, product }: { fan: RateFan; product: Security }) {
  const text = useText();
  const [t, axes] = [text.notes.fan, axesFor(text)];
  // The rate at maturity is for a period beyond the note, and often beyond the curve.
  const [dates, paths] = [fan.dates.slice(0, -1), fan.paths];
  const last = dates.at(-1);
  if (!last) return null;
  const band = (label: string, low: "p5" | "p25", high: "p75" | "p95"): Series => ({
    label,
    mark: "band",
    tone: "accent",
    isUnmarked: true,
    points: dates.map((each) => ({ x: Date.parse(each.date), low: each[low], y: each[high] })),
  });
  const sample = (path: number[]): Series => ({
    mark: "line",
    tone: "faint",
    points: dates.map(({ date }, index) => ({ x: Date.parse(date), y: path[index] ?? 0 })),
  });
  const edges = (["lower", "upper"] as const).map(
    (side): Series => ({
      label: t[side],
      mark: "dashed",
      tone: "plain",
      points: edge(product, side, last.date),
    }),
  );
  const levels = [
    ...dates.flatMap(({ p5, p95 }) => [p5, p95]),
    ...edges.flatMap(({ points }) => points.map(({ y }) => y)),
  ];
  return (
    <Chart
      name="rateFan"
      title={t.title(last.date, last.p5, last.p95)}
      note={t.note}
      x={axes.date()}
      y={{
        ...axes.percent(text.notes.floatingRate),
        domain: [Math.min(0, ...levels), 1.1 * Math.max(0.01, ...levels)],
      }}
      series={[
        band(t.wide, "p5", "p95"),
        band(t.narrow, "p25", "p75"),
        ...paths.slice(0, 5).map(sample),
        ...edges,
        {
          label: t.median,
          mark: "line",
          tone: "accent",
          points: pointsOf(
            dates,
            ({ date }) => date,
            ({ p50 }) => p50,
          ),
        },
      ]}
    />
  );
}

/** A coupon that is less likely than this to be reached is the average of too few paths. */
const LEAST_CHANCE = 0.03;

export function CouponsChart({ coupons }: { coupons: ExpectedCoupon[] }) {
  const text = useText();
  const [t, axes] = [text.notes.expected, axesFor(text)];
  const held = coupons.filter(({ probability }) => probability >= LEAST_CHANCE);
  const rates = held.map(({ rate }) => text.f.percent(rate, 1));
  const [first, last, end] = [rates[0], rates.at(-1), held.at(-1)?.date];
  if (!first || !last || !end) return null;
  const level = rates.every((rate) => rate === first) ? t.flat(first, end) : t.returns(first);
  return (
    <Chart
      name="expectedCoupons"
      title={first === last ? level : t.title(first, last)}
      note={paragraph(t.note, held.length < coupons.length && t.stops(LEAST_CHANCE))}
      x={axes.date()}
      y={axes.percent(text.terms.coupon)}
      series={[
        {
          label: text.terms.coupon,
          mark: "bars",
          tone: "accent",
          isUnmarked: true,
          points: pointsOf(
            held,
            ({ date }) => date,
            ({ rate }) => rate,
          ),
        },
      ]}
    />
  );
}

/** How the estimate settled as paths were added. */
export function ConvergenceChart({ estimates }: { estimates: PriceResult[] }) {
  const text = useText();
  const [t, axes] = [text.notes.convergence, axesFor(text)];
  const byPaths = new Map(estimates.map((each) => [each.simulation?.paths ?? 0, each]));
  const points = [...byPaths].map(([x, { dirtyPrice, errorEstimate }]) => ({
    x,
    y: dirtyPrice,
    reach: 1.96 * errorEstimate,
  }));
  const last = estimates.at(-1);
  if (!last?.simulation || points.length < 2) return null;
  const {
    paths,
    seed,
    exerciseBias: bias = 0,
    bounds,
    factorReduction,
    negativeVarianceShare,
  } = last.simulation;
  const facts = [
    t.note(seed),
    Math.abs(bias) > 0.1 * last.errorEstimate && t.bias(bias),
    bounds && t.bounds(bounds.lower, bounds.upper),
    factorReduction &&
      t.reduction(
        factorReduction.forwards,
        factorReduction.factors,
        factorReduction.frobeniusError,
      ),
    negativeVarianceShare !== undefined && t.negative(negativeVarianceShare),
  ];
  return (
    <Chart
      name="convergence"
      title={t.title(paths, 1.96 * last.errorEstimate + Math.abs(bias))}
      note={paragraph(...facts)}
      x={axes.count(text.method.paths)}
      y={axes.number(t.estimate, 3)}
      series={[
        {
          label: t.interval,
          mark: "band",
          tone: "accent",
          isUnmarked: true,
          points: points.map(({ x, y, reach }) => ({ x, low: y - reach, y: y + reach })),
        },
        { label: t.estimate, mark: "line", tone: "accent", points },
      ]}
    />
  );
}
