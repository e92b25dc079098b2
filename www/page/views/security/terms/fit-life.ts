// Fits a bond's or note's other terms to its issue and maturity dates.
import type { CouponBlock, ExerciseTerms } from "../../../../generated/types.js";
import { isWholeDate, monthsAfter, monthsBetween } from "../../../form/dates.js";
import {
  blocksOf,
  isNote,
  isPerpetual,
  type Note,
  type Security,
} from "../../../inputs/product.js";
import { toJson } from "../../../share/json.js";

/** The last block runs to the end. */
export function openEnded(blocks: CouponBlock[]): CouponBlock[] {
  return blocks.map((block) => (block === blocks.at(-1) ? { ...block, until: undefined } : block));
}

/** The blocks that start within the note's life, the last with as many periods as are left. */
function fittedPeriods(note: Note): Note["coupons"][number][] {
  const months = monthsBetween(note.issueDate, note.maturityDate);
  let left = Math.round((months * note.couponsPerYear) / 12);
  if (!(left > 0 && note.coupons?.every(({ periods }) => periods > 0))) return note.coupons;
  return note.coupons.flatMap((block, place) => {
    const periods = place === note.coupons.length - 1 ? left : Math.min(block.periods, left);
    left -= periods;
    return periods > 0 ? [{ ...block, periods }] : [];
  });
}

function fittedTerms(product: Security, maturity: string): Security {
  const isLate = (date: string | undefined) => isWholeDate(date) && date > maturity;
  const endsIt = (date: string | undefined) => isLate(date) || date === maturity;
  const inLife = <Row extends { date: string }>(rows?: Row[]) =>
    rows?.filter(({ date }) => !isLate(date));
  const unlessLate = (date?: string) => (isLate(date) ? undefined : date);
  const rights = (terms?: ExerciseTerms): ExerciseTerms | undefined => {
    const dates = inLife(terms?.dates);
    if (!terms || isLate(terms.firstDate) || (terms.dates?.length && !dates?.length))
      return undefined;
    const [lastDate, priceSteps] = [unlessLate(terms.lastDate), inLife(terms.priceSteps)];
    const continuousFrom = unlessLate(terms.continuousFrom);
    return { ...terms, dates, lastDate, continuousFrom, priceSteps };
  };
  const fitted = { ...product, call: rights(product.call), put: rights(product.put) };
  if (isNote(fitted)) return { ...fitted, coupons: fittedPeriods(fitted) } as Note;
  if (fitted.kind === "zeroCoupon") return fitted;
  const { makeWhole, lastCouponDate } = fitted;
  const bond = {
    ...fitted,
    couponSteps: inLife(fitted.couponSteps),
    amortisation: inLife(fitted.amortisation),
    lastCouponDate: endsIt(lastCouponDate) ? undefined : lastCouponDate,
    makeWhole: makeWhole && { ...makeWhole, until: unlessLate(makeWhole.until) },
  };
  if (bond.kind === "fixedRate") return bond;
  const last = blocksOf(bond).findIndex(({ until }) => endsIt(until));
  return { ...bond, coupons: openEnded(blocksOf(bond).slice(0, last + 1 || undefined)) };
}

/** Terms that the dates leave no room for are left out. Dates that make no life change nothing. */
export function fitLife(product: Security): Security {
  const { issueDate, maturityDate } = product;
  if (product.kind === "bond" && isPerpetual(product))
    return { ...product, coupons: openEnded(blocksOf(product)) };
  const hasLife = isWholeDate(issueDate) && isWholeDate(maturityDate) && issueDate < maturityDate;
  return hasLife ? fittedTerms(product, maturityDate) : product;
}

/**
 * Where a bond's maturity would cut off a block or its call, these move to stand as far before it as
 * they stood before the `former` one. Otherwise, or if they do not fit then, this is `product` itself.
 */
export function movedWithMaturity(product: Security, former: string | undefined): Security {
  const { issueDate, maturityDate: maturity, call } = product;
  if (product.kind !== "bond" || !isWholeDate(maturity) || !isWholeDate(former)) return product;
  const move = (date?: string) =>
    isWholeDate(date) ? monthsAfter(maturity, monthsBetween(former, date)) : date;
  const blocks = openEnded(blocksOf(product));
  const dates = [...blocks.map(({ until }) => until), call?.firstDate].filter(isWholeDate);
  const fits = dates.map(move).every((date = "") => issueDate < date && date < maturity);
  if (!fits || dates.every((date) => date < maturity)) return product;
  const coupons = blocks.map((block) => ({ ...block, until: move(block.until) }));
  if (!call?.firstDate) return { ...product, coupons };
  const [firstDate, lastDate, continuousFrom] = [
    call.firstDate,
    call.lastDate,
    call.continuousFrom,
  ].map(move);
  return { ...product, coupons, call: { ...call, firstDate, lastDate, continuousFrom } };
}

type Fields = Record<string, unknown>;

const hasFields = (terms: unknown): terms is Fields => typeof terms === "object" && terms !== null;

/** The terms as they are `now`, with all that fitting took from those `entered` and no edit has replaced. */
export function restored<Terms>(entered: Terms, fitted: Terms, now: Terms): Terms {
  if (toJson(now) === toJson(fitted)) return entered;
  if (!hasFields(entered) || !hasFields(fitted) || !hasFields(now)) return now;
  if (Array.isArray(entered) && Array.isArray(fitted) && Array.isArray(now)) {
    // Dated rows are dropped from anywhere in a list, and blocks only from its end.
    if (entered[0]?.date !== undefined)
      return [...now, ...entered.filter((row) => !fitted.includes(row))] as Terms;
    if (now.length !== fitted.length) return now;
    return entered.map((block, at) => restored(block, fitted[at], now[at])) as Terms;
  }
  const names = Object.keys({ ...now, ...entered });
  return Object.fromEntries(
    names.map((name) => [name, restored(entered[name], fitted[name], now[name])]),
  ) as Terms;
}

/** How many values the terms hold, apart from the ends of blocks. */
function countTerms(terms: unknown): number {
  if (!hasFields(terms)) return Number(terms !== undefined);
  return Object.entries(terms).reduce(
    (count, [name, each]) => count + (name === "until" ? 0 : countTerms(each)),
    0,
  );
}

const DROPPABLE = [
  "coupons",
  "call",
  "put",
  "couponSteps",
  "amortisation",
  "lastCouponDate",
] as const;

/** The terms of which `fitLife` leaves out some or all. */
export function leftOut(product: Security) {
  const [entered, fitted]: [Fields, Fields] = [{ ...product }, { ...fitLife(product) }];
  return DROPPABLE.filter((name) => countTerms(fitted[name]) < countTerms(entered[name])).map(
    (name) =>
      (name === "call" || name === "put") && fitted[name] ? (`${name}Dates` as const) : name,
  );
}
