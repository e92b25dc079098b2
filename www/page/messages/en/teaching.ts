import { f } from "./formats.js";

type Idea = (callable: number, straight: number) => string;

const lesson = (words: {
  title: string;
  idea: Idea;
  control: string;
  hint: string;
  takeaway: string;
}) => words;

const volatility = {
  control: "How far rates move in a year",
  hint: "This is volatility. At 1%, a rate typically moves by one point in a year.",
};

export const tour = {
  step: (number: number, count: number) => `Step ${number} of ${count}`,
  extra: "Another kind of bond",
  back: "Back",
  next: "Next",
  open: "Open in the calculator",
  otherYears: "See other years",
  ownOffer: "Try your own offer",
  oneMore: "One more: a coupon that melts",
  callable: "Callable",
  straight: "Not callable",
  fairCoupon: (callable: number, straight: number) =>
    `Callable after two years, it must pay ${f.percent(callable)}. With no call, ${f.percent(straight)} is enough`,
  lessons: {
    replay: lesson({
      title: "A higher rate that did not last",
      idea: () =>
        "In January 2007 you could lend for ten years in two ways. One bond is callable: the borrower may repay you early. The other is not.",
      control: "Years before it can be called",
      hint: "The longer you are protected, the less extra it pays.",
      takeaway: "The extra rate lasts only for as long as the borrower wants it to.",
    }),
    coupon: lesson({
      title: "Why that bond paid more",
      idea: () =>
        "Take the one with two years of protection, on the day that it was sold. A bond’s coupon is its yearly interest. The borrower’s choice to repay is worth money, so you are paid extra for giving it away.",
      ...volatility,
      takeaway: "The extra coupon is the price of a choice that you sold. It is no gift.",
    }),
    price: lesson({
      title: "You gain little, and can lose a lot",
      idea: () =>
        "When interest rates fall, an old bond’s coupon looks good and its price rises. This bond is repaid instead, so its price stalls. When rates rise, nobody repays you and the loss is yours.",
      control: "The bond’s coupon",
      hint: "The higher it is, the likelier the call.",
      takeaway: "A call caps your gain, and does little for your loss.",
    }),
    timing: lesson({
      title: "Your money comes back at the worst moment",
      idea: (callable) =>
        `This bond pays ${f.percent(callable)}. The borrower repays it when it can borrow more cheaply elsewhere. That is just when you can earn least on the money.`,
      control: "Interest rates today",
      hint: "Lower them, and watch the repayment move closer.",
      takeaway: "You are repaid when rates are low, and kept waiting when they are high.",
    }),
    shortfall: lesson({
      title: "Reinvesting then costs you",
      idea: (callable) =>
        `You hoped for ${f.percent(callable)} for ten years. After a call you must lend again at the lower rate of the day. The shortfall is how much less you end up with, in percent. Its odds come from a simpler model.`,
      ...volatility,
      takeaway:
        "The promised rate is the best case. After 2007 you ended a quarter below it, which 1% volatility all but rules out.",
    }),
    offer: lesson({
      title: "So should you have taken it?",
      idea: (_, straight) =>
        `Say that a bank offered you 10,000 of this bond that day, at a rate of its own, while one with no call paid ${f.percent(straight)}. Nobody knew where rates would go, but you could tell what the call was worth.`,
      control: "The rate that you are offered",
      hint: "Raise it until the offer is fair.",
      takeaway: "Ask not whether it pays more than a plain bond, but whether it pays enough more.",
    }),
    snowball: lesson({
      title: "A tempting first coupon can melt",
      idea: () =>
        "This snowball note pays 3% in its first year. After that, each coupon builds on the last one, less the market rate. A small rise in that rate is taken off again and again.",
      control: "The market rate",
      hint: "It was about 1.5% when this note was sold.",
      takeaway: "Judge a note by all its coupons, and not by the first.",
    }),
  },
};

const moreOrLess = (gain: number) =>
  `**${f.number(Math.abs(gain))}** ${gain < 0 ? "less" : "more"}`;

export const replay = {
  intro:
    "Sell a callable bond and an ordinary one on a day in the past, and see what became of each.",
  episode: "Episode",
  toTour: "Follow the bond of 2007, step by step",
  episodes: {
    falling: {
      name: "Rates fall, from 2007",
      takeaway: "When rates fall, the good coupon is taken away.",
    },
    rising: {
      name: "Rates rise, from 2021",
      takeaway:
        "When rates rise, nobody calls. You keep the extra, but are locked into a poor coupon, and both bonds lose value.",
    },
    winning: {
      name: "The callable wins, from 1999",
      takeaway:
        "When the call comes and long rates are no lower than at the start, you keep the extra.",
    },
  },
  loaded: "Your history",
  simplified:
    "Simplified: four of the US Treasury’s par yields from each year’s end, held for the next year. The two bonds are invented, and priced at a volatility of 1%.",
  load: "Load a history…",
  loadTitle: "Load a history of interest rates",
  download: "For every month since 1990, download “Daily Treasury Par Yield Curve Rates” from",
  hint: "Bring the US Treasury’s “Daily Treasury Par Yield Curve Rates”, for as many years as you like. The last day of each month is used.",
  take: "Use this history",
  gap: (before: string, after: string) =>
    `The history has no rates between ${f.date(before)} and ${f.date(after)}, and may have other gaps.`,
  tooShort: "This history is too short to replay. It needs at least three months.",
  years: "Life in years",
  inYears: (years: number) => `${years} ${years === 1 ? "year" : "years"}`,
  soldIn: (month: string) => `Sold in ${month}`,
  winners: {
    title: (wins: number, all: number) =>
      `Held to maturity, the callable bond won for ${wins} of ${all} months of issue`,
    noneMatured: "The history ends before any of these bonds matures",
    note: "How much more it left you with than the ordinary bond, per 100, by month of issue. Grey bars have not matured, and count each bond’s last value.",
    won: "Callable won",
    lost: "Callable lost",
    running: "Not matured",
  },
  sold: (date: string, years: number, callable: number, straight: number) =>
    `To sell at 100 in ${f.month(date)}, a ${years}-year callable bond had to pay ${f.percent(callable)} and an ordinary one ${f.percent(straight)}.`,
  pays: (callable: number, straight: number) =>
    `The callable one pays **${f.percent(callable)}**, and the other ${f.percent(straight)}.`,
  called: (date: string, rate: number) =>
    `It is called in **${f.month(date)}**, and you reinvest at **${f.percent(rate)}**.`,
  notCalled: "It is not called.",
  worth: (date: string, price: number) =>
    `In ${f.month(date)} it would sell for **${f.number(price, 1)}**.`,
  outcome: (date: string, gain: number) =>
    `By ${f.month(date)} you have earned ${moreOrLess(gain)} per 100 than with the ordinary bond.`,
  soFar: (date: string, gain: number) =>
    `Counting interest and value to ${f.month(date)}, you have ${moreOrLess(gain)} per 100 than with the ordinary bond.`,
  values: (low: number, high: number) =>
    `The callable bond was worth from ${f.number(low, 1)} to ${f.number(high, 1)}`,
  valuesNote: "Clean prices per 100, on each month’s rates. An upright line marks any call.",
  income: (callable: number, straight: number) =>
    `The callable bond earns ${f.number(callable, 1)} in all, and the ordinary one ${f.number(straight, 1)}`,
  incomeNote:
    "Interest per 100. After a call, the 100 buys an ordinary bond of the same maturity. Interest on interest is left out.",
  interest: "Interest so far",
};
