// The engine works out a coupon at each level of its index, as the periods of a throwaway product.
import type { RequestFor } from "../../../api/tasks.js";
import type { Index, Product } from "../../../generated/types.js";
import { monthsAfter } from "../../form/dates.js";
import {
  blocksOf,
  type IndexedBlock,
  isIndexed,
  isNote,
  type Note,
  type Security,
} from "../../inputs/product.js";

/** How the coupons of one block follow an index. */
export interface CouponRule {
  start: string;
  end?: string;
  index?: Index;
  range?: { lower?: number; upper?: number };
  /** The coupon before, which a snowball's builds on. */
  previous?: number;
  /** Monthly terms in which each of `count` levels has a period, and a snowball's a second before it. */
  terms: (count: number) => object;
}

/** The most that the engine takes, and more than the periods can pay. */
const UNREACHED_TARGET = 3;

function bondRule(block: IndexedBlock, start: string, end?: string): CouponRule {
  const dates = { until: undefined, couponsPerYear: undefined, dayCount: undefined };
  const reset = block.kind === "floating" && { resetEveryMonths: undefined };
  // A rate that is set once for the period is the level itself, with no lag or compounding.
  const coupons = [{ ...block, ...dates, ...reset, index: { kind: "term" } }];
  const range = block.kind === "floating" ? undefined : { lower: block.lower, upper: block.upper };
  return { start, end, index: block.index, range, terms: () => ({ kind: "bond", coupons }) };
}

function noteRule(note: Note, place: number): Omit<CouponRule, "start"> | undefined {
  const { kind } = note;
  if (kind === "rangeAccrual") {
    const { lower, upper } = note.coupons[place] ?? {};
    const rate = note.coupons.findLast((each, at) => at <= place && each.rate !== undefined)?.rate;
    const terms = (periods: number) => ({ kind, coupons: [{ periods, rate, lower, upper }] });
    return { range: { lower, upper }, terms };
  }
  const block = note.coupons[place];
  if (block?.fixed !== undefined) return undefined;
  if (kind === "targetRedemption") {
    const target = { kind, target: UNREACHED_TARGET, fixing: "advance" };
    return { terms: (periods) => ({ ...target, coupons: [{ ...block, periods }] }) };
  }
  const stated = note.coupons.findLast((each, at) => at < place && each.fixed !== undefined);
  const previous = Math.max(0, note.currentCoupon ?? stated?.fixed ?? 0);
  const pair = [
    { periods: 1, fixed: previous },
    { ...block, periods: 1 },
  ];
  const bounds = { kind, floor: note.floor, cap: note.cap };
  const terms = (count: number) => ({ ...bounds, coupons: Array(count).fill(pair).flat() });
  return { previous, terms };
}

/** When each of a note's or a bond's blocks starts and ends. */
function spansOf(product: Security): { start: string; end?: string }[] {
  const { issueDate, maturityDate } = product;
  let periods = 0;
  const ends = isNote(product)
    ? product.coupons.map((block) => {
        periods += block.periods;
        return monthsAfter(issueDate, (12 * periods) / product.couponsPerYear);
      })
    : blocksOf(product).map(({ until }) => until ?? maturityDate);
  return ends.map((end, place) => ({ start: ends[place - 1] ?? issueDate, end }));
}

/** One for each block that follows an index, of a product that the engine has accepted. */
export function couponRules(product: Security): CouponRule[] {
  return spansOf(product).flatMap(({ start, end }, place) => {
    if (isNote(product)) {
      const rule = noteRule(product, place);
      return rule ? [{ ...rule, start, end, index: product.index }] : [];
    }
    const block = blocksOf(product)[place];
    return block && isIndexed(block) ? [bondRule(block, start, end)] : [];
  });
}

/** About a hundred round levels, with each end of a range and the basis point outside it. */
export function levelsOf({ index, range: { lower, upper } = {} }: CouponRule): number[] {
  const inPoints = (rate?: number) => (rate === undefined ? [] : [Math.round(1e4 * rate)]);
  const edges = [...inPoints(lower), ...inPoints(upper)];
  const [foot, top] = index?.kind === "spread" ? [-200, 300] : [0, 1200];
  const low = Math.min(foot, ...edges.map((edge) => 100 * Math.floor(edge / 100 - 1)));
  const high = Math.max(top, ...edges.map((edge) => 100 * Math.ceil(edge / 100 + 1)));
  const step = [5, 10, 25, 50].find((each) => (high - low) / each <= 130) ?? 100;
  const round = Array.from({ length: (high - low) / step + 1 }, (_, at) => low + step * at);
  const outside = [...inPoints(lower).map((at) => at - 1), ...inPoints(upper).map((at) => at + 1)];
  const exact = [lower ?? [], upper ?? []].flat();
  const levels = [...[...round, ...outside].map((points) => points / 1e4), ...exact];
  // The engine takes no fixing beyond these.
  return [...new Set(levels)].filter((at) => at >= -0.2 && at <= 0.5).sort((a, b) => a - b);
}

const ISSUE = "2001-01-01";

/** The request whose coupons `ratesIn` reads. */
export function probe(rule: CouponRule, levels: number[]): RequestFor<"coupons"> {
  const months = rule.previous === undefined ? 1 : 2;
  // One more, since a target note's last coupon follows no index.
  const count = levels.length + 1;
  const product = {
    issueDate: ISSUE,
    maturityDate: monthsAfter(ISSUE, months * count),
    couponsPerYear: 12,
    dayCount: "30/360",
    ...rule.terms(count),
  } as Product;
  const fixings = levels.map((value, at) => ({ date: monthsAfter(ISSUE, months * at), value }));
  return { version: 1, task: "coupons", product, fixings };
}

/** Each level with its coupon, from the periods of a `probe`. */
export function ratesIn({ product, fixings }: RequestFor<"coupons">, coupons: { rate: number }[]) {
  const months = product.kind === "snowball" ? 2 : 1;
  return fixings.flatMap(({ value }, at) => {
    const coupon = coupons[months * (at + 1) - 1];
    return coupon ? [{ x: value, y: coupon.rate }] : [];
  });
}
