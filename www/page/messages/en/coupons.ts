import type { CouponBlock, Index } from "../../../generated/types.js";
import type { Point } from "../../charts/spec.js";
import { f } from "./formats.js";

type Block<Kind> = Extract<CouponBlock, { kind: Kind }>;

type Range = { lower?: number; upper?: number };

function within({ lower, upper }: Range): string {
  if (lower === undefined) return `at most ${f.shortPercent(upper ?? 0)}`;
  if (upper === undefined) return `at least ${f.shortPercent(lower)}`;
  return `from ${f.shortPercent(lower)} to ${f.shortPercent(upper)}`;
}

function nameOf(index?: Index): string {
  switch (index?.kind) {
    case "overnight":
      return "the overnight rate";
    case "swap":
      return `the ${index.years}-year rate`;
    case "spread":
      return `the gap of ${nameOf(index.long)} over ${nameOf(index.short)}`;
    default:
      return index?.months ? `the ${index.months}-month rate` : "the floating rate";
  }
}

function formula({ gearing = 1, margin = 0 }: Block<"floating">, index: string): string {
  const geared = Math.abs(gearing) === 1 ? index : `${f.short(Math.abs(gearing))} times ${index}`;
  if (gearing < 0) return `${f.shortPercent(margin)} less ${geared}`;
  if (margin === 0) return geared;
  return `${geared} ${margin > 0 ? "plus" : "less"} ${f.shortPercent(Math.abs(margin))}`;
}

export const blocks = {
  title: (number: number, start?: string) =>
    start ? `Block ${number}, from ${f.date(start)}` : `Block ${number}`,
  add: "Add a block",
  remove: (number: number) => `Remove block ${number}`,
  kind: "Pays",
  kinds: {
    fixed: "A fixed rate",
    floating: "A floating rate",
    rangeAccrual: "For the days in a range",
    digital: "One of two rates (digital)",
  },
  kindHints: {
    floating: "The index times the gearing, plus the margin.",
    rangeAccrual: "The rate, for the days on which the index is in range: a range accrual.",
    digital: "The rate for a whole period, if the index is set within the range.",
  },
  gearing: "Gearing",
  fields: {
    rate: "Rate",
    margin: "Margin",
    floor: "Lowest coupon",
    cap: "Highest coupon",
    lower: "Foot of range",
    upper: "Top of range",
    otherwise: "Rate otherwise",
  },
  until: "Until",
  details: "Fine print",
  asBond: "As the bond",
  atEnd: "All at its end",
  reset: "Rate is reset every",
  resetHint: "If empty, every period.",
  words: {
    sentence: (pays: string, isLater: boolean, until?: string) =>
      `${isLater ? "Then it" : "It"} pays ${pays}${until ? `, until ${f.month(until)}` : ""}.`,
    current: (rate: number) => `The current coupon is ${f.shortPercent(rate)}.`,
    soFar: (rate: number) =>
      `So far this period, the overnight rate comes to ${f.shortPercent(rate)}.`,
    fixed: (rate: number) => `${f.shortPercent(rate)} a year`,
    floating: (block: Block<"floating">, index: string) => {
      const { floor, cap, resetEveryMonths: months } = block;
      const isBounded = floor !== undefined || cap !== undefined;
      return [
        formula(block, index),
        months &&
          `reset every ${months % 12 || months < 24 ? `${months} months` : `${months / 12} years`}`,
        isBounded && `but always ${within({ lower: floor, upper: cap })}`,
      ]
        .filter(Boolean)
        .join(", ");
    },
    range: (block: Block<"rangeAccrual" | "digital">, index: string) =>
      block.kind === "digital"
        ? `${f.shortPercent(block.rate)} a year if ${index} is ${within(block)}, and otherwise ${f.shortPercent(block.otherwise ?? 0)}`
        : `${f.shortPercent(block.rate)} a year for the days on which ${index} is ${within(block)}`,
  },
};

export const index = {
  label: "Rate that it follows (index)",
  own: "The rate for one period",
  kinds: {
    term: "A short-term rate",
    overnight: "The overnight rate",
    swap: "A long-term (swap) rate",
    spread: "The gap between two rates",
  },
  kindHints: {
    own: "On the note’s own day count, as LIBOR was.",
    term: "Such as Euribor or Term SOFR.",
    overnight: "Such as SOFR or €STR, compounded over each period. A range reads each day’s own.",
    swap: "On a government curve it is the constant-maturity yield.",
    spread: "The first less the second.",
  },
  sides: { long: "First rate", short: "Second rate" },
  term: "Its term",
  monthsHint: "If empty, the coupon’s period.",
  fixingDays: "Fixing lag",
  fixingDaysHint: "The rate is read this many business days early.",
  lookbackDays: "Lookback",
  lookbackDaysHint: "Each day earns the rate of this many business days before.",
  observationShift: "Its days shift with it (observation shift)",
  dayCount: "Index’s day count",
  curve: "Forecast from",
  name: nameOf,
  axis: (index?: Index) => nameOf(index).replace(/^the (.)/, (_, first) => first.toUpperCase()),
};

export const past = {
  title: "Since issue",
  currentCoupon: "Current coupon",
  currentCouponHint: "The rate of the period that the valuation date is in, if it is already set.",
  rateSoFar: "Overnight rate so far",
  rateSoFarHint: "Compounded since this period began, as a yearly rate without the margin.",
  orSoFar:
    "For a compounded coupon, “Overnight rate so far” is enough, in place of the rows below.",
  checkAgain:
    "The valuation date has changed. Check the current coupon or the rate so far, under “Since issue”.",
  fixingsHint: "Its past values, if a coupon depends on them. Each holds until the next.",
};

const short = (rate: number) => f.shortPercent(Number(rate.toFixed(5)));

export const payoff = {
  slope: (index: string, from: Point, to: Point, [startsFlat, staysThere]: boolean[]) =>
    `The coupon ${to.y > from.y ? "rises" : "falls"} from ${short(from.y)} to ${short(to.y)} as ${index} goes from ${startsFlat ? "about " : ""}${short(from.x)} to ${staysThere ? "about " : ""}${short(to.x)}${staysThere ? ", and then stays there" : ""}`,
  range: (index: string, inside: number, range: Range, outside: number) =>
    `The coupon is ${short(inside)} while ${index} is ${within(range)}, and otherwise ${short(outside)}`,
  flat: (index: string, coupon: number, lower: number, upper: number) =>
    `The coupon is ${short(coupon)} wherever ${index} is ${within({ lower, upper })}`,
  note: (start: string) =>
    `The yearly rate of a coupon, on the terms that start on ${f.date(start)}.`,
  allPeriod: "The index is taken to stay at one level for the period.",
  ratchet: "Days out of range also cut later coupons.",
  previous: (rate: number) => `The coupon before it is taken to be ${f.shortPercent(rate)}.`,
  target: "It is cut once the coupons reach the target.",
  choice: "Show the terms that start on",
};

export const curves = {
  title: "Other curves",
  hint: "An index or a make-whole call can follow one of these. Only the main curve discounts.",
  main: "The curve under “Interest rates”",
  name: "Name of a new curve",
  nameHint: "It starts as a copy of the main curve.",
  taken: "There is already a curve of this name.",
  add: "Add the curve",
  remove: (name: string) => `Remove the curve “${name}”`,
};
