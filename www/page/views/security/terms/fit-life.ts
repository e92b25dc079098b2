// Fits a bond's or note's other terms to its issue and maturity dates.
import type { CouponBlock, ExerciseTerms } from "../../../../generated/types.js";
import { isWholeDate, monthsBetween } from "../../../form/dates.js";
import {
  blocksOf,
  isNote,
  isPerpetual,
  type Note,
  type Security,
} from "../../../inputs/product.js";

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

/** How many values the terms hold, apart from the ends of blocks. */
export function countTerms(terms: unknown): number {
  if (typeof terms !== "object" || terms === null) return Number(terms !== undefined);
  return Object.entries(terms).reduce(
    (count, [name, each]) => count + (name === "until" ? 0 : countTerms(each)),
    0,
  );
}
