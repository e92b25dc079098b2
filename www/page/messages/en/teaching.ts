import { f } from "./formats.js";

export const tour = {
  step: (number: number, count: number) => `Step ${number} of ${count}`,
  back: "Back",
  next: "Next",
  open: "Open in the calculator",
  callable: "Callable",
  straight: "Not callable",
  fairCoupon: (callable: number, straight: number) =>
    `Callable after two years, it must pay ${f.percent(callable)}. With no call, ${f.percent(straight)} is enough`,
  lessons: [
    {
      title: "Why a callable bond pays more",
      idea: "A bond is a loan from you, and its coupon is the yearly interest. If it is callable, the borrower may repay you early. That choice is worth money, so you are paid extra for giving it away.",
      control: "How far rates move in a year",
      hint: "This is called volatility. The more there is, the more the choice is worth.",
    },
    {
      title: "You gain little, and lose in full",
      idea: "When interest rates fall, an old bond’s coupon looks good and its price rises. A callable bond is repaid instead, so its price stalls. When rates rise, nobody repays you and the loss is yours.",
      control: "The bond’s coupon",
      hint: "The higher it is, the likelier the call.",
    },
    {
      title: "Your money comes back at the worst moment",
      idea: "The borrower repays when it can borrow more cheaply elsewhere. That is just when you can earn least on the money. This bond pays 5.5%.",
      control: "Interest rates today",
      hint: "Lower them, and watch the repayment move closer.",
    },
    {
      title: "Reinvesting then costs you",
      idea: "You were promised 4% for ten years. After a call you must lend again at the lower rate of the day. The shortfall is how much less you end up with.",
      control: "How far yields move in a year",
      hint: "A yield is a bond’s yearly return. At 20%, a 4% yield typically moves by 0.8 points.",
    },
    {
      title: "A tempting first coupon can melt",
      idea: "This snowball note pays 3% in its first year. After that, each coupon builds on the last one, less the market rate. A small rise in that rate is taken off again and again.",
      control: "The market rate",
      hint: "It was about 1.5% when this note was sold.",
    },
  ],
};

export const replay = {
  intro:
    "Sell a callable bond and an ordinary one on a day in the past, and see what became of each.",
  load: "Load a history…",
  loadTitle: "Load a history of interest rates",
  hint: "Bring the US Treasury’s “Daily Treasury Par Yield Curve Rates”, for as many years as you like.",
  take: "Replay this history",
  years: "Life in years",
  inYears: (years: number) => `${years} ${years === 1 ? "year" : "years"}`,
  sold: (callable: number, straight: number) =>
    `To sell at 100, the callable bond had to pay ${f.percent(callable)} and the ordinary one ${f.percent(straight)}.`,
  called: (date: string, rate: number) =>
    `It is called in **${f.month(date)}**, and you reinvest at **${f.percent(rate)}**.`,
  notCalled: "It is not called.",
  outcome: (date: string, gain: number) =>
    `By ${f.month(date)} you have earned **${f.number(Math.abs(gain))}** ${gain < 0 ? "less" : "more"} per 100 than with the ordinary bond.`,
  values: "What each bond was worth",
  valuesNote: "Clean prices per 100, on each month’s rates. An upright line marks the call.",
  income: (callable: number, straight: number) =>
    `The callable bond earns ${f.number(callable, 1)} in all, and the ordinary one ${f.number(straight, 1)}`,
  incomeNote:
    "Interest per 100. After a call, the 100 buys an ordinary bond of the same maturity. Interest on interest is left out.",
  interest: "Interest so far",
};
