import { useState } from "preact/hooks";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import type { Point } from "../../charts/spec.js";
import { run, useComputed } from "../../engine/use-result.js";
import { Choice } from "../../form/fields.js";
import type { SecurityRequest } from "../../inputs/product.js";
import { paragraph } from "../../messages/format.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { type CouponRule, couponRules, levelsOf, probe, ratesIn } from "./coupon-rules.js";

function finding({ payoff: t, index: names }: Catalogue, rule: CouponRule, points: Point[]) {
  const [first, last, index] = [points[0], points.at(-1), names.name(rule.index)];
  if (!first || !last) return "";
  const isLike = (one: Point) => (other: Point) => Math.abs(one.y - other.y) < 1e-9;
  if (points.every(isLike(first))) return t.flat(index, first.y, first.x, last.x);
  if (rule.range) {
    const { lower, upper } = rule.range;
    const inside = points.find(({ x }) => x === (lower ?? upper)) ?? first;
    const outside = points.find((point) => !isLike(inside)(point)) ?? last;
    return t.range(index, inside.y, rule.range, outside.y);
  }
  const [from = first, to = last] = [points.findLast(isLike(first)), points.find(isLike(last))];
  return t.slope(index, from, to, [from !== first, to !== last]);
}

/** The coupon against its index, for one of the blocks that have not ended. */
export function CouponChart({ request: { product, market } }: { request: SecurityRequest }) {
  const text = useText();
  const [t, axes] = [text.payoff, axesFor(text)];
  const [chosen, choose] = useState(0);
  const rules = couponRules(product).filter(({ end }) => !end || end > market.valuationDate);
  const place = chosen < rules.length ? chosen : 0;
  const rule = rules[place];
  const asked = rule && { rule, request: probe(rule, levelsOf(rule)) };
  const { last, refusal } = useComputed(asked, ({ request }, signal) => run(request, signal));
  if (!last || refusal) return null;
  const { rule: shown, request } = last.input;
  const points = ratesIn(request, last.result.coupons);
  const notes = [
    t.note(shown.start),
    shown.range && t.allPeriod,
    product.kind === "rangeAccrual" && product.ratchet && t.ratchet,
    shown.previous !== undefined && t.previous(shown.previous),
    product.kind === "targetRedemption" && t.target,
  ];
  const coupons = points.map(({ y }) => y);
  return (
    <Chart
      name="coupon"
      title={finding(text, shown, points)}
      note={paragraph(...notes)}
      x={axes.percent(text.index.axis(shown.index))}
      y={{
        ...axes.percent(text.terms.coupon),
        domain: [Math.min(0, ...coupons) - 0.002, 1.1 * Math.max(0.01, ...coupons)],
      }}
      series={[
        { label: text.terms.coupon, isUnmarked: true, mark: "line", tone: "accent", points },
      ]}
    >
      {rules.length > 1 && (
        <div class="chart-choice">
          <Choice
            path="couponsShown"
            label={t.choice}
            choices={rules.map((_, at) => at)}
            name={(at) => text.f.date(rules[at]?.start ?? 0)}
            value={place}
            onChange={choose}
          />
        </div>
      )}
    </Chart>
  );
}
