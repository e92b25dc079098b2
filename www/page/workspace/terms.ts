// A date that was given as a term, such as ten years, moves with the valuation date. One that was typed as a date stays.
import type { Product } from "../../generated/types.js";
import { isWholeDate, monthsAfter, monthsBetween, wholeMonths } from "../form/dates.js";

const NAMES_A_DATE = /date$|^until$|From$/i;

/** Holidays are left as they are. */
function withDates<Terms extends object>(terms: Terms, change: (date: string) => string): Terms {
  return JSON.parse(JSON.stringify(terms), (key, value) =>
    NAMES_A_DATE.test(key) && isWholeDate(value) ? change(value) : value,
  );
}

export function datesIn(terms: object): string[] {
  const dates: string[] = [];
  withDates(terms, (date) => {
    dates.push(date);
    return date;
  });
  return dates;
}

/** As many months after `to` as it is after `from`. */
export function movedDate(date: string, from: string, to: string): string {
  const months = wholeMonths(from, date);
  return months === undefined ? date : monthsAfter(to, months);
}

/** Terms that start on `from`, as they would be if they started on `to`. */
export const redated = <Terms extends object>(terms: Terms, from: string, to: string) =>
  withDates(terms, (date) => movedDate(date, from, to));

const monthEnd = (date: string) =>
  monthsAfter(`${date.slice(0, 4)}-01-31`, Number(date.slice(5, 7)) - 1);

/** The last coupon date up to `date`, counted back from maturity. */
function lastCouponDate(product: Product, date: string): string {
  if (product.kind !== "fixedRate" || !isWholeDate(product.maturityDate)) return date;
  const { maturityDate, couponsPerYear, endOfMonth } = product;
  const period = 12 / couponsPerYear;
  if (!Number.isInteger(period) || period < 1 || maturityDate <= date) return date;
  const isAtMonthEnd = endOfMonth !== false && monthEnd(maturityDate) === maturityDate;
  const before = (periods: number) => {
    const day = monthsAfter(maturityDate, -periods * period);
    return isAtMonthEnd ? monthEnd(day) : day;
  };
  const periods = Math.ceil(monthsBetween(date, maturityDate) / period);
  return before(periods) <= date ? before(periods) : before(periods + 1);
}

/**
 * The product with its `termDates` moved. If its issue date is one of them, nobody gave it: a bond with a term is then new,
 * and one with a maturity date is part of the way through a coupon, as a traded bond is.
 */
export function asOf(product: Product, termDates: string[], from: string, to: string): Product {
  const moved = withDates(product, (date) =>
    termDates.includes(date) ? movedDate(date, from, to) : date,
  );
  if (!("issueDate" in product) || !termDates.includes(product.issueDate)) return moved;
  const isNew = termDates.includes(product.maturityDate ?? "");
  return { ...moved, issueDate: isNew ? to : lastCouponDate(moved, to) } as Product;
}
