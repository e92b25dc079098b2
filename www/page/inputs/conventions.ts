// What each market's bonds have in common. A request holds the terms, and never the market's name.
import type { Calendar, DayCount } from "../../generated/types.js";
import { yearsAfter } from "../form/dates.js";
import type { Bond } from "./product.js";

export interface Conventions {
  couponsPerYear?: number;
  compoundingPerYear?: number;
  dayCount?: DayCount;
  exCouponDays?: number;
  calendar: NonNullable<Calendar["name"]>;
  settlementDays: number;
}

const US_BOND: Conventions = {
  couponsPerYear: 2,
  dayCount: "30/360",
  calendar: "usGovernmentBond",
  settlementDays: 1,
};

const MARKETS = {
  usAgency: US_BOND,
  usCorporate: US_BOND,
  usMunicipal: US_BOND,
  usDeposit: { ...US_BOND, dayCount: "ACT/365F", calendar: "usBanking" },
  gilt: {
    couponsPerYear: 2,
    dayCount: "ACT/ACT ICMA",
    exCouponDays: 7,
    calendar: "unitedKingdom",
    settlementDays: 1,
  },
  euro: { couponsPerYear: 1, dayCount: "ACT/ACT ICMA", calendar: "target", settlementDays: 2 },
} satisfies Record<string, Conventions>;

export type BondMarket = keyof typeof MARKETS;

export const BOND_MARKETS = Object.keys(MARKETS) as BondMarket[];

/** Those of a market's conventions that this bond can have. */
export function conventionsOf(market: BondMarket, bond: Bond): Conventions {
  const all: Conventions = MARKETS[market];
  if (bond.kind === "zeroCoupon") {
    const { couponsPerYear: compoundingPerYear, dayCount, calendar, settlementDays } = all;
    // ICMA counts by coupon periods, and a zero has none.
    return {
      compoundingPerYear,
      calendar,
      settlementDays,
      ...(dayCount !== "ACT/ACT ICMA" && { dayCount }),
    };
  }
  const isShortDeposit =
    market === "usDeposit" &&
    bond.kind === "fixedRate" &&
    bond.maturityDate <= yearsAfter(bond.issueDate, 1);
  return isShortDeposit ? { ...all, couponsPerYear: 0 } : all;
}

/** The bond with a market's conventions in place of those of the `last` one. */
export function withConventions(bond: Bond, market: BondMarket, last?: BondMarket): Bond {
  const { calendar: name, ...terms } = conventionsOf(market, bond);
  const replaced = ["exCouponDays", ...Object.keys(last ? conventionsOf(last, bond) : {})];
  const kept = Object.entries(bond).filter(([term]) => !replaced.includes(term));
  const calendar = { name, adjustment: "following", holidays: bond.calendar?.holidays };
  return { ...Object.fromEntries(kept), ...terms, calendar } as Bond;
}

/** The terms that a market decides, with the engine's defaults, as a text to compare. */
export function conventionalTerms(bond: Bond): string {
  const { name, adjustment, weekend = ["saturday", "sunday"] } = bond.calendar ?? {};
  const coupons =
    bond.kind === "zeroCoupon"
      ? (bond.compoundingPerYear ?? 1)
      : [bond.couponsPerYear, bond.exCouponDays ?? 0];
  const { dayCount = "30/360", settlementDays = 0 } = bond;
  return JSON.stringify([coupons, dayCount, name, adjustment, weekend, settlementDays]);
}

export function follows(bond: Bond, market: BondMarket): boolean {
  return conventionalTerms(bond) === conventionalTerms(withConventions(bond, market));
}
