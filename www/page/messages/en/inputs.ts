export const terms = {
  title: "The bond",
  kind: "Kind",
  kinds: { zeroCoupon: "Zero-coupon", fixedRate: "Fixed coupon" },
  kindHints: {
    zeroCoupon: "Pays nothing until it ends, then pays all the interest at once.",
    fixedRate: "Pays interest regularly, and the principal at the end.",
  },
  yield: "Promised yield",
  coupon: "Coupon",
  issueDate: "Issued",
  maturityDate: "Matures",
  couponsPerYear: "Coupons a year",
  compoundingPerYear: "Compounds a year",
  dayCount: "Day count",
  dayCountHint: "The rule that turns days into a share of a year’s interest.",
  more: "More terms",
  call: { label: "Issuer may repay early (call)", firstDate: "First call", price: "Call price" },
  put: { label: "You may cash in early (put)", firstDate: "First put", price: "Put price" },
  schedules: { never: "Never", rule: "At regular intervals", list: "On listed dates" },
  everyMonths: "Then every",
  date: "Date",
  price: "Price",
};

export const market = {
  title: "Interest rates",
  valuationDate: "Valued on",
  kind: "Curve",
  kinds: { par: "Par yields", zero: "Zero rates", flat: "One flat rate" },
  kindHints: {
    par: "For each term, the coupon at which a risk-free bond is worth 100.",
    zero: "For each term, the return on a single risk-free payment.",
    flat: "The same risk-free rate for every term.",
  },
  rate: "Rate",
  years: "Term in years",
  compounding: "Compounding",
  compoundings: {
    continuous: "Continuous",
    annual: "Annual",
    semiannual: "Semiannual",
    quarterly: "Quarterly",
    monthly: "Monthly",
  },
  interpolation: "Between the terms",
  interpolations: {
    monotoneCubic: "Smooth forward rates",
    flatForward: "Level forward rates",
    linearZero: "Straight zero rates",
  },
  dayCount: "Day count of the curve",
  credit: "Default risk",
  hasCredit: "The issuer may default",
  hazardRate: "Default rate",
  hazardRateHint: "The chance of default in a year.",
  recovery: "Recovery",
  recoveryHint: "The share of 100 that a default pays.",
};

export const model = {
  title: "Model and method",
  volatility: "Volatility of rates",
  volatilityHint: "How far rates typically move in a year. More makes a call cost more.",
  meanReversion: "Mean reversion",
  meanReversionHint: "How fast rates drift back after a move, per year.",
};

export const method = {
  kind: "Method",
  kinds: { quadrature: "Quadrature", tree: "Trinomial tree" },
  tolerance: "Accuracy per 100",
  stepsPerYear: "Steps a year",
};
