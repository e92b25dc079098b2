import { f } from "./formats.js";

export const templates = {
  names: {
    zeroCoupon: "Zero-coupon",
    fixedRate: "Fixed coupon",
    fixedToFloating: "Bank fixed-to-floating",
    resetPreferred: "Reset preferred",
    cappedFloater: "Capped floater",
    inverseFloater: "Inverse floater",
    sofrRangeAccrual: "SOFR range accrual",
    swapRateNote: "Swap-rate note",
    steepener: "Steepener",
    bond: "Other coupons, block by block",
    rangeAccrual: "Range accrual (USD, 2005)",
    targetRedemption: "Target redemption (USD, 2003)",
    snowball: "Snowball (TWD, 2006)",
  },
  hints: {
    zeroCoupon:
      "You get nothing until it ends and then all the interest at once, but it loses much if rates rise.",
    fixedRate:
      "You get regular interest and then the principal, but it loses if rates rise, and any call takes the gain if they fall.",
    fixedToFloating:
      "You get a fixed coupon and then a floating one, but a bank that has become riskier will not repay you early, just when you want it to. To see what that costs, raise its spread.",
    resetPreferred:
      "You get a high coupon that is reset every few years, but you may never be repaid.",
    cappedFloater:
      "You get a short-term rate plus a margin, but no more than the cap, however high rates go.",
    inverseFloater:
      "You get more as rates fall, but as they rise the coupon shrinks and the price falls much faster than a plain bond’s.",
    sofrRangeAccrual:
      "You get a high rate for the days on which the overnight rate is in a range, but nothing for the others, which may last for years.",
    swapRateNote:
      "You get a coupon that follows a long-term rate, but it shrinks if that rate falls, and any call or cap limits it if it rises.",
    steepener:
      "You get a multiple of the gap between a long and a short rate, but nothing while the curve is flat or inverted, and it is called if the curve steepens.",
    bond: "You get the coupons entered below.",
    rangeAccrual:
      "You get a high rate for the days on which the floating rate is in a range, but nothing for the others.",
    targetRedemption:
      "You get a known total of coupons, soon if rates stay low, but if they rise you wait years for it.",
    snowball:
      "You get coupons that each build on the last, but if rates rise they melt to nothing and are slow to recover.",
  },
  called: "The call is used when that suits the issuer and not you.",
  skipped: "The issuer of a perpetual can often skip payments, which is not modelled.",
  undo: (name: string) => `Undo: back to “${name}”`,
  reallySold: "It loads a note that was really sold, with that day’s market.",
  spread: (spread: number) =>
    `It is valued at a credit spread of ${f.basisPoints(spread)}, under “Default risk”.`,
};
