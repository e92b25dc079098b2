// A callable bond and a straight one, each sold at 100 on a past day, and what became of them.
import type { RequestFor } from "../../../api/tasks.js";
import type { DatedCurve } from "../../../generated/types.js";
import { run } from "../../engine/use-result.js";
import { monthsAfter } from "../../form/dates.js";
import { curveOf } from "../../inputs/curve.js";
import { usualModels } from "../../inputs/usual-models.js";

export interface ReplayTerms {
  issueDate: string;
  years: number;
  nonCallYears: number;
  volatility: number;
}

interface Month {
  date: string;
  /** Clean prices. The callable bond has none once it is called. */
  callable?: number;
  straight: number;
  /** Interest earned so far, per 100. */
  callableIncome: number;
  straightIncome: number;
}

export interface Replay {
  coupon: number;
  straightCoupon: number;
  /** The day of the call, and the par yield from then to maturity. */
  call?: { date: string; rate: number };
  months: Month[];
}

export async function replay(
  history: DatedCurve[],
  terms: ReplayTerms,
  signal: AbortSignal,
): Promise<Replay> {
  const { issueDate, years, nonCallYears, volatility } = terms;
  const maturityDate = monthsAfter(issueDate, 12 * years);
  const call = { firstDate: monthsAfter(issueDate, 12 * nonCallYears), everyMonths: 6 };
  const value = (valuationDate: string, coupon: number, isCallable: boolean, findsRate = false) => {
    const points = history.findLast(({ date }) => date <= valuationDate)?.points ?? [];
    const request: RequestFor<"price"> = {
      version: 1,
      task: "price",
      market: { valuationDate, curve: curveOf("par", points) },
      product: {
        kind: "fixedRate",
        issueDate,
        maturityDate,
        coupon,
        couponsPerYear: 2,
        dayCount: "30/360",
        endOfMonth: false,
        call: isCallable ? call : undefined,
      },
      model: { ...usualModels.hullWhite, volatility },
      include: findsRate ? ["parRate"] : [],
    };
    return run(request, signal);
  };
  const { rate: coupon = 0, straightRate: straightCoupon = 0 } =
    (await value(issueDate, 0.05, true, true)).parRate ?? {};

  const found: Replay = { coupon, straightCoupon, months: [] };
  let callableIncome = 0;
  for (let month = 0; month <= 12 * years; month++) {
    const date = monthsAfter(issueDate, month);
    if (date > (history.at(-1)?.date ?? "")) break;
    const straight = (await value(date, straightCoupon, false)).cleanPrice;
    let callable = found.call ? undefined : (await value(date, coupon, true)).cleanPrice;
    // The engine's price on a call date is that of the bond left outstanding, so above 100 the issuer calls.
    if (month % 6 === 0 && date >= call.firstDate && date < maturityDate && (callable ?? 0) > 100) {
      found.call = { date, rate: (await value(date, coupon, false, true)).parRate?.rate ?? 0 };
      callable = 100;
    }
    found.months.push({
      date,
      callable,
      straight,
      callableIncome,
      straightIncome: (100 * straightCoupon * month) / 12,
    });
    callableIncome += (100 * (found.call?.rate ?? coupon)) / 12;
  }
  return found;
}
