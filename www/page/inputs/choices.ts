import type { DayCount } from "../../generated/types.js";

export const FREQUENCIES = [1, 2, 3, 4, 6, 12];

/** How SOFR and €STR swaps are quoted. */
export const OVERNIGHT_SWAP = { paymentsPerYear: 1, dayCount: "ACT/360" } as const;

/** The day counts that need no coupon period. */
export const PLAIN_DAY_COUNTS: DayCount[] = [
  "30/360",
  "30/360 US",
  "30E/360",
  "ACT/360",
  "ACT/365F",
  "ACT/ACT ISDA",
];

export const DAY_COUNTS: DayCount[] = [...PLAIN_DAY_COUNTS, "ACT/ACT ICMA"];
