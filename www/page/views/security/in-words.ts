// A security's terms, as a client would be told them.
import type { ExerciseTerms, Quote, Side } from "../../../generated/types.js";
import { isWholeDate } from "../../form/dates.js";
import { isNote, type Security } from "../../inputs/product.js";
import { paragraph } from "../../messages/format.js";
import type { Catalogue } from "../../messages/use-text.js";

function rightInWords(
  { words: t }: Catalogue,
  side: Side,
  terms: ExerciseTerms,
  isAccreted: boolean,
): string {
  const { firstDate, dates, everyMonths, continuous, continuousFrom, lastDate, noticeDays } = terms;
  const first = dates?.[0]?.date ?? firstDate;
  if (!isWholeDate(first)) return "";
  const when = dates
    ? t.onDates(dates.length, first)
    : continuous
      ? t.anyDay(first)
      : everyMonths
        ? t.every(everyMonths, first)
        : t.onDates(1, first);
  const price = dates?.[0]?.price ?? terms.price ?? (isAccreted ? undefined : 100);
  const hasOtherPrices =
    terms.priceSteps?.length || dates?.some((each) => each.price !== dates[0]?.price);
  return paragraph(
    t[side](when, price),
    Boolean(hasOtherPrices) && t.priceChanges,
    continuousFrom && t.thenAnyDay(continuousFrom),
    lastDate && t.lastDate(lastDate),
    Boolean(noticeDays) && t.notice(noticeDays ?? 0),
  );
}

/** Of a request that the engine has accepted. Floating coupons have sentences of their own. */
export function termsInWords(text: Catalogue, product: Security, quote?: Quote): string {
  const t = text.words;
  const { call, put, issueDate, maturityDate } = product;
  const isZero = product.kind === "zeroCoupon";
  const hasCoupons = !isZero && !isNote(product);
  return paragraph(
    // That of a plain bond changes nothing, and may not have been given.
    product.kind !== "fixedRate" && t.issued(issueDate),
    maturityDate && t.matures(maturityDate),
    isZero && t.accretes(product.yield),
    product.kind === "fixedRate" &&
      t.pays(product.coupon, product.couponsPerYear, product.dayCount),
    hasCoupons && Boolean(product.couponSteps?.length) && t.steps,
    hasCoupons && Boolean(product.amortisation?.length) && t.amortises,
    call ? rightInWords(text, "call", call, isZero) : t.noCall,
    put && rightInWords(text, "put", put, isZero),
    hasCoupons && product.makeWhole && t.makeWhole,
    quote && t.quoted(quote),
  );
}
