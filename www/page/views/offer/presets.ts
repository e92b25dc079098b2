// Typical offers. Their rates are illustrative.
import type { RequestFor } from "../../../api/tasks.js";
import { monthsAfter } from "../../form/dates.js";
import { type BondMarket, withConventions } from "../../inputs/conventions.js";
import { cycleFrom, type PlainBond } from "../security/templates.js";

export type OfferRequest = RequestFor<"offer">;

/** `callEvery` is in months. A callable zero has no market, and keeps the engine's conventions. */
const PRESETS = {
  deposit: {
    market: "usDeposit",
    rate: 0.05,
    plain: 0.044,
    years: 10,
    firstCallMonths: 6,
    callEvery: 1,
  },
  agency: {
    market: "usAgency",
    rate: 0.055,
    plain: 0.0485,
    years: 10,
    firstCallMonths: 12,
    callEvery: 3,
  },
  municipal: {
    market: "usMunicipal",
    rate: 0.045,
    plain: 0.041,
    years: 20,
    firstCallMonths: 120,
    callEvery: "anyDay",
  },
  corporate: {
    market: "usCorporate",
    rate: 0.061,
    plain: 0.056,
    years: 10,
    firstCallMonths: 36,
    callEvery: 6,
  },
  zero: {
    market: undefined,
    rate: 0.06,
    plain: 0.053,
    years: 30,
    firstCallMonths: 60,
    callEvery: 12,
  },
} satisfies Record<
  string,
  { market?: BondMarket; callEvery: number | "anyDay" } & Record<string, unknown>
>;

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

/** A new issue on `date`. */
export function fromPreset(
  name: PresetName,
  date: string,
): { product: PlainBond; alternativeCoupon: number } {
  const { market, rate, plain, years, firstCallMonths, callEvery } = PRESETS[name];
  const firstDate = monthsAfter(date, firstCallMonths);
  const terms = {
    issueDate: date,
    maturityDate: monthsAfter(date, 12 * years),
    call:
      callEvery === "anyDay"
        ? { firstDate, continuous: true }
        : { firstDate, everyMonths: Number(callEvery) },
  };
  const coupons = {
    coupon: rate,
    couponsPerYear: 2,
    dayCount: "30/360",
    ...cycleFrom(date),
  } as const;
  const product = market
    ? withConventions({ kind: "fixedRate", ...terms, ...coupons }, market as BondMarket)
    : { kind: "zeroCoupon", ...terms, yield: rate };
  return { product: product as PlainBond, alternativeCoupon: plain };
}
