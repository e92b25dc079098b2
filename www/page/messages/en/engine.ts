import type { RefusalTexts, WarningTexts } from "../types.js";

export const refusals: RefusalTexts = {
  invalidJson: () => "This is not a saved calculation.",
  unsupportedVersion: () => "This was saved by a newer version of callrisk.",
  missingField: () => "Fill this in.",
  unknownField: ({ field }) => `This version does not know “${field}”.`,
  wrongType: ({ whole }) => (whole ? "Enter a whole number." : "Enter a number."),
  unknownChoice: ({ value }) => `“${value}” cannot be used here.`,
  invalidDate: () => "Enter a whole date, from 1900 to 2199.",
  outOfRange: ({ min, max }) => `Enter a value from ${min} to ${max}.`,
  dateOutOfRange: ({ min, max }) => `Enter a date from ${min} to ${max}.`,
  wrongLength: ({ min, max }) => `The list needs ${min} to ${max} rows.`,
  duplicate: ({ value }) => `${value} is listed twice.`,
  conflict: () => "This cannot be combined with the other settings.",
  notACouponDate: ({ min, max }) => `Enter a coupon date, such as ${min} or ${max}.`,
  curveDoesNotFit: () => "No curve fits this rate together with those of shorter terms.",
  negativeForwards: () => "This model needs positive rates, and the curve implies a negative one.",
  volatilityTooHigh: () => "This volatility is too high to compute with over so long a life.",
  tooMuchWork: () => "This would take too long. Use fewer dates, steps or paths.",
};

export const warnings: WarningTexts = {
  highRate: "The curve has rates above 20%. Check that they are meant.",
  highVolatility: "This volatility is far above what markets have shown. About 1% is usual.",
  curveExtrapolated: "The curve ends before the last payment, and is continued level.",
  notYetIssued: "The bond is not yet issued. This is the value today of its future payments.",
  maturesToday: "The bond matures on the settlement date. The price is the principal then repaid.",
  noticePassed: "A notice date has passed. The price assumes that no notice was given.",
  zeroCallPrice:
    "A zero’s accretion is paid on top of its call price. 100 means the accreted value.",
  toleranceNotMet: "The finest affordable grid did not reach the accuracy asked for.",
};
