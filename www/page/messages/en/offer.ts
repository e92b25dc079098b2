import type { Explained } from "../types.js";
import { f } from "./formats.js";

export const offer = {
  presetsLabel: "Kind of offer",
  presets: {
    deposit: "Deposit",
    agency: "Agency",
    municipal: "Municipal",
    corporate: "Corporate",
    zero: "Zero",
  },
  rate: "The offer pays",
  term: "For",
  firstCall: "First callable after",
  firstCallHint: "0.5 is six months.",
  alternative: "A plain one pays",
  alternativeHint: "Same term, no call.",
  amount: "Amount",
  price: "Price",
  dirtyPrice: "Dirty price",
  quotedYield: "Yield to worst",
  frequency: "Then callable",
  frequencies: { anyDay: "On any day", never: "Never: it has no call", listed: "On set dates" },
  everyMonths: (months: number) =>
    months === 1 ? "Every month" : months === 12 ? "Every year" : `Every ${months} months`,
  badTerm: "Enter years, such as 10 or 0.5, months, such as 18m, or a date.",
  more: "“Callable” means that the issuer may repay you early. The Bond view has every other term.",
  notFixed:
    "Your bond’s coupons float, or it never matures, so there is no one rate to weigh. The Bond view values it. To weigh an offer in its place, choose one:",
  years: (years: number) =>
    years < 1 ? `${Math.round(12 * years)}m` : `${f.short(Number(years.toFixed(1)))}y`,
  sweeps: { needed: "Rate it needs", gap: "Your gain or loss" },
  needs: (needed: number, coupon: number) =>
    `This offer needs **${f.percent(needed)}** to match the plain one, and pays ${f.percent(coupon)}.`,
  noRate: (coupon: number) =>
    `This offer pays ${f.percent(coupon)}, and at this price no rate would make it match the plain one.`,
  gap: (money: string, isGain: boolean) =>
    `Taking it leaves you **${money} ${isGain ? "better" : "worse"} off**.`,
  fair: "It is **about fair**.",
  flips: (volatility: number, wouldWin: boolean, isBelow: boolean) =>
    `It would ${wouldWin ? "win" : "lose"} at a volatility ${isBelow ? "below" : "above"} ${f.percent(volatility)}, which is ordinary.`,
  costs: (money: string) => `With interest so far, it costs ${money}.`,
  inPercent: (rate: number) => `This is in percent. Did you mean ${f.shortPercent(rate)}?`,
  against: (amount: string, plain: number) =>
    `That is in today’s money, on ${amount}, against a plain one that pays ${f.percent(plain)} and is as safe.`,
  holds: (low: number, high: number) =>
    `The verdict holds at any ordinary volatility, from ${f.shortPercent(low)} to ${f.shortPercent(high)}.`,
  ordinary: (low: number, high: number) =>
    `Ordinary volatilities are from ${f.shortPercent(low)} to ${f.shortPercent(high)}, and the verdict flips within them.`,
  figures: {
    breakEvenCoupon: ["Rate it needs", "At this rate it is as good as the plain one."],
    advantage: ["Your gain or loss", "What it is worth, less what you pay."],
    optionValue: ["Cost of the call", "What the issuer’s right to repay early takes from you."],
    callProbability: ["Chance of a call", "Prices imply it. It is no forecast."],
  } satisfies Explained,
  futures: {
    label: "Three futures",
    title: (money: string, isMore: boolean) =>
      `If rates fall by two points, you collect ${money} ${isMore ? "more" : "less"} than with the plain one`,
    note: "All rates move today, and then stay. If you are repaid early, you buy a plain one for the time that is left.",
    ifRates: "If rates",
    moves: (shift: number): string =>
      shift < 0 ? "Fall 2 points" : shift > 0 ? "Rise 2 points" : "Stay",
    repaid: "You are repaid in",
    reinvested: "You reinvest at",
    interest: "Interest in all",
    plainInterest: "The plain one’s",
    sale: "A sale would fetch",
    plainSale: "The plain one would",
  },
  sale: {
    title: (gain: string, plain: string) =>
      `If rates fall by two points, a sale would gain ${gain}, and the plain one ${plain}`,
    y: "A sale would fetch",
    offer: "The offer",
    plain: "The plain one",
  },
  volatility: {
    title: (calm: number, wild: number) =>
      `It needs ${f.percent(calm)} if rates are calm, and ${f.percent(wild)} if they swing widely`,
    note: "Volatility is how many points rates tend to move in a year. The upright line is the one assumed.",
    needs: "Rate it needs",
    pays: "Rate it pays",
  },
};

export const compare = {
  pin: "Pin to compare",
  pinned: "Pinned",
  full: (most: number) => `${most} are pinned, which is the most`,
  show: (count: number) => `Compare ${count} pinned`,
  empty:
    "Nothing is pinned yet. In the Offer or Bond view, enter a bond and its price, and press “Pin to compare”. Then do the same for the next.",
  title: "Pinned bonds",
  name: "Name",
  unpin: (name: string) => `Unpin ${name}`,
  open: "Show its details",
  priced: "A bond that was pinned with no market price has its value of that moment as its price.",
  best: (name: string, spread: number, next: string, nextSpread: number) =>
    `After its call, **${name}** pays the most: **${f.basisPoints(spread, 0)}** over the curve, against ${f.basisPoints(nextSpread, 0)} for ${next}.`,
  tie: (name: string, other: string, spread: number) =>
    `After their calls, ${name} and ${other} pay **about the same**: ${f.basisPoints(spread, 0)} over the curve.`,
  alone: (name: string, spread: number) =>
    `After its call, ${name} pays **${f.basisPoints(spread, 0)}** over the curve. Pin another to compare.`,
  noSpread: "No spread gives these prices.",
  table: "Side by side",
  bond: "Bond",
  rows: {
    price: "Clean price",
    yieldToWorst: "Yield to worst",
    spread: "Option-adjusted spread",
    optionValue: "Cost of the call, per 100",
    callProbability: "Chance of a call",
    expectedLife: "Expected life, years",
    duration: "Effective duration",
  },
  note: "Each figure is at the bond’s own price. 100 bp is one point a year. A wider spread may be pay for a weaker issuer.",
  moves: {
    title: (name: string, change: number) =>
      `If rates rise by one point, ${name} does worst: it ${change < 0 ? "loses" : "gains"} ${f.percent(Math.abs(change), 1)}`,
    note: "The change in each bond’s value if all interest rates moved today.",
    y: "Change in value",
  },
  repaid: {
    alike: (years: number) => `The soonest are repaid in ${f.number(years, 1)} years on average`,
    title: (name: string, years: number) =>
      `${name} is repaid soonest: in ${f.number(years, 1)} years on average`,
    note: "The chance that you have been repaid by each date.",
    y: "Chance",
  },
};
