import { namesCurve, parameterIn, placeless } from "../../form/path.js";
import { paragraph } from "../format.js";
import type { RefusalTexts, WarningTexts } from "../types.js";
import { fileRefusals, fileWarnings } from "./files.js";
import { f } from "./formats.js";

const NO_COUPON_DATES = "Clear this date, since all interest is paid at maturity.";

/** What to do about a field that cannot be used, where more can be said than that. */
const REMEDIES: Record<string, string> = {
  "product.firstCouponDate": NO_COUPON_DATES,
  "product.lastCouponDate": "Clear this date. It needs regular coupons and a maturity.",
  "product.maturityDate": "Clear this date, since a perpetual has no maturity.",
  "product.perpetual": "A perpetual’s dates must end well before 2199.",
  "product.couponsPerYear": "A perpetual must pay regular coupons, in its last block too.",
  "product.amortisation": "Remove these rows, since a perpetual repays no principal.",
  "product.couponSteps.date": "Only a fixed coupon can step up. Enter a date on which one starts.",
  "product.coupons.until": "Clear this date, since a perpetual’s last block has no end.",
  "product.coupons.resetEveryMonths":
    "Enter a whole number of coupon periods, in months. Leave it empty for an overnight rate.",
  "index.short.kind": "Only one of the two rates can be an overnight rate.",
  "index.short.fixingDays": "Both rates must be read on the same day, so give them one lag.",
  "product.fixingDays": "Clear this, since the index has a lag of its own.",
  "product.currentCoupon":
    "Clear this. On the valuation date no single reading of an index sets the coupon.",
  "product.rateSoFar":
    "Clear this. It applies only while an overnight coupon runs, and no current coupon is given.",
  "product.pastFixings":
    "These can be of one index only. Give the next coupon’s here, and the current coupon above.",
  "model.kind": "This model cannot value these terms. Choose another, such as Hull-White.",
  "market.swaptions.points.strike":
    "Only at-the-money quotes can be used. Load them without strikes.",
  "model.factors": "Give the factors volatilities that move rates.",
  "product.put.refinancingCost": "Only a call has a cost of refinancing.",
  "product.makeWhole":
    "At this spread the make-whole call has a value, which a simulation cannot find. Use Hull-White or Black-Karasinski, by quadrature or a tree.",
  "product.makeWhole.spread":
    "Clear this. A make-whole call needs fixed coupons, and this bond’s first coupon floats.",
  "quote.yield": "Enter a price instead. This yield gives none.",
  tax: "Only a bond with fixed coupons and a maturity has a yield after tax.",
};

/** What to enter in an empty field, where more can be said than that it is empty. */
const WANTED: Record<string, string> = {
  "product.currentCoupon":
    "This period’s coupon is already set. Enter it, or the past rates below.",
  "product.pastFixings": "A coupon depends on past rates. Add a row for the first that is needed.",
};

/** The other term that limits a field. */
const LIMITS: Record<string, string> = {
  "product.coupons.floor": "It cannot be above “Highest coupon”.",
  "product.coupons.lower": "It cannot be above “Top of range”.",
  "product.cap": "It cannot be below “Lowest coupon”.",
  "product.currentCoupon": "It must be within any lowest and highest coupon.",
};

export const refusals: RefusalTexts = {
  invalidJson: () => "This is not a saved calculation.",
  unsupportedVersion: () => "This was saved by a newer version of callrisk.",
  missingField: ({ field }) => WANTED[field] ?? "Fill this in.",
  unknownField: ({ field }) => `This version does not know “${field}”.`,
  wrongType: ({ whole }) => (whole ? "Enter a whole number." : "Enter a number."),
  unknownChoice: ({ field, value }) =>
    namesCurve(field)
      ? `There is no curve named “${value}”. Choose another, or add it under “Other curves”.`
      : `“${value}” cannot be used here.`,
  invalidDate: ({ inFile, value }) =>
    inFile
      ? `“${value}” is not a real date written like the others.`
      : "Enter a whole date from 1900 to 2199, such as 2034-03-15 or 15 Mar 2034.",
  outOfRange: ({ field, inFile, value, min, max }) =>
    inFile
      ? `“${value}” does not give a rate from −20% to 50%.`
      : paragraph(`Enter a value from ${min} to ${max}.`, LIMITS[placeless(field)]),
  dateOutOfRange: ({ min, max }) =>
    min === max
      ? `The other terms allow no date here but ${min}.`
      : `Enter a date from ${min} to ${max}.`,
  wrongLength: ({ min, max }) => `This needs ${min} to ${max} rows of data.`,
  duplicate: ({ value }) => `${value} is listed twice.`,
  conflict: ({ field }) =>
    field.startsWith("options.columns")
      ? "This kind of table has no use for that role or unit. Choose another below."
      : (REMEDIES[placeless(field)] ?? "This cannot be combined with the other settings."),
  notACouponDate: ({ field, min, max }) =>
    field === "product.issueDate"
      ? `A note lasts a whole number of periods. Change its maturity, or enter a date such as ${min} or ${max}.`
      : `Enter a coupon date, such as ${min} or ${max}.`,
  curveDoesNotFit: () => "No curve fits this rate together with those of shorter terms.",
  negativeForwards: ({ field }) =>
    field.endsWith("shift")
      ? "Black’s volatilities need positive rates. Enter the shift with which they were quoted."
      : "This model needs positive rates, and the curve implies a negative one.",
  volatilityTooHigh: () => "This volatility is too high to compute with over so long a life.",
  tooMuchWork: () => "This would take too long. Use fewer dates, steps or paths.",
  periodsDoNotAddUp: ({ min }) => `The periods must add up to ${min}, from issue to maturity.`,
  unsupported: ({ field }) =>
    REMEDIES[placeless(field)] ?? "This product, model and method cannot be used together.",
  constantSeries: () => "The series never changes, so nothing can be estimated from it.",
  notPositive: ({ min, value }) =>
    `The value on ${min} is ${value}. Every value must be above zero, because the fit is to logarithms.`,
  ...fileRefusals,
};

const PARAMETERS: Record<string, string> = {
  correlation: "the correlation",
  meanReversion: "the mean reversion",
  volatility: "a volatility",
};

const SOLVED: Record<string, string> = {
  yieldToMaturity: "yield",
  yieldToPerpetuity: "yield",
  zSpread: "Z-spread",
  optionAdjustedSpread: "option-adjusted spread",
  impliedVolatility: "volatility",
  parRate: "coupon or yield",
  breakEvenCoupon: "rate",
};

export const warnings: WarningTexts = {
  highRate: "The curve has rates above 20%. Check that they are meant.",
  highVolatility: (_, field) =>
    field.startsWith("market.swaptions")
      ? "A swaption’s normal volatility is 500 basis points or more. Check it, and if they all are Black’s, load them again as such."
      : "This volatility is far above what markets have shown. About 1% is usual.",
  lowVolatility: (_, field) =>
    field === "market.swaptions.convention"
      ? "Every normal volatility is under 25 basis points. If these are Black’s, load them again as such."
      : field.startsWith("market.swaptions")
        ? "A swaption’s Black volatility is under 3%. If these are normal volatilities, load them again as such."
        : "This volatility is relative to the rate, and looks low. About 20% is usual.",
  noSolution: (field) => `No ${SOLVED[field] ?? "value"} gives that price.`,
  curveExtrapolated: "The curve ends before the last payment, and is continued level.",
  notYetIssued: "The bond is not yet issued. This is the value today of its future payments.",
  maturesToday: "The bond matures on the settlement date. The price is the principal then repaid.",
  noticePassed: "A notice date has passed. The price assumes that no notice was given.",
  quotePerThousand:
    "The market price is about ten times the value. If it is per 1,000, divide it by 10: prices here are per 100.",
  quoteFarFromModel:
    "The market price is more than 20% from the value. Check the price, the terms, the curve and the default risk.",
  assumedCouponDates: (date, field) =>
    field.endsWith("until")
      ? `A block’s coupons were counted back from its end, so its first is a short one on ${f.date(date)}. If that is wrong, check the dates on which the blocks end.`
      : `The issue date is off the coupons’ cycle, so the first is a short one on ${f.date(date)}. If that is wrong, enter the first coupon’s date under “More terms”.`,
  assumedMonthEnds:
    "Coupons were put on month ends, but the issue date suggests its own day of the month. If so, untick “Keep month-end coupons on month ends” under “More terms”, or enter the last regular coupon.",
  quotePerMaturityValue:
    "The market price looks like one per 100 at maturity, as brokers quote a zero. Here it is per 100 of issue price, so enter the broker’s yield instead.",
  tinyLastPeriod: (field) =>
    `The ${field.endsWith("lastCouponDate") ? "last regular" : "first"} coupon’s date puts coupons a few days off the maturity’s cycle. If it was moved for a holiday, enter the date before the move.`,
  makeWholeWithoutSpread:
    "The make-whole call costs you something only because the issuer is taken to borrow at risk-free rates. Enter its spread under “Default risk”.",
  spreadUnderOneFactor:
    "This model moves all rates together, so it understates how far the gap between two can move. Two factors let them part.",
  factorsMoveAsOne:
    "These two factors move the 2- and 10-year rates almost as one, so they understate how far the gap between them can move. Try a faster factor that reverts at about 0.5 a year.",
  perpetualCutOff:
    "Much of this perpetual’s value lies past the date to which it is followed, so the error shown is large.",
  roughSwaptionFormula:
    "At so high a relative volatility, the market model’s swaption formula may be off by a percent or more. A displaced skew lowers it.",
  assumedCouponSet:
    "This overnight coupon is still compounding, but the current coupon was taken to hold for the whole period. Enter “Overnight rate so far” instead.",
  zeroCallPrice:
    "A zero’s accretion is paid on top of its call price. 100 means the accreted value.",
  toleranceNotMet:
    "The accuracy asked for was not reached. The error shown is the one that was reached.",
  onBound: (field) =>
    `The fit ends with ${PARAMETERS[parameterIn(field)] ?? "a parameter"} at its limit. The data would take it further.`,
  couponNotFixed: "The running coupon is not yet set, so no interest was added to the clean price.",
  exerciseRuleBiased:
    "The simulation chooses when to exercise less well than it could, and more paths will not mend that. More training paths may.",
  alternativeFarFromCurve:
    "The plain rate is far from these interest rates. Check it, and that the rates are of its currency and day.",
  pathsMissTheCurve:
    "At this volatility the simulated paths misprice even a plain bond, so the value may be far outside its error. Use another method, or a lower volatility.",
  fewTrainingPaths:
    "With so few training paths for each exercise date, the simulation chooses poorly. The right may be worth more than is shown, by several times the error.",
  staleFixing: "The last known floating rate is old. It was taken to hold until now.",
  correlationRepaired:
    "No rates could have those correlations. The nearest possible ones were used.",
  negativeVariance:
    "Variance is often negative with these parameters, so the price is only approximate.",
  notConverged: "The search stopped before it had converged.",
  fitNotConverged: "A fit did not converge. The others are still shown.",
  scaledByCalendar:
    "The series is too short to show changes over a year, so it was scaled by its dates.",
  noCallDates: "The horizon ends before the first call, so there is no risk.",
  quoteNotFitted: (quote) =>
    `The swaption quote of ${quote} years cannot be fitted with the others, so the value rests on a model that misses it. Check that quote.`,
  quoteOutlier: (quote) =>
    `The swaption quote of ${quote} years is under half or over twice its neighbours. Check that quote.`,
  shapeDoesNotFit:
    "Many swaption quotes cannot be fitted, so the model is the likely cause. Try a lower mean reversion, or another model.",
  couponOptionsNotFitted: (miss) =>
    `The coupons hold options that the fit does not reach: the model is ${miss} from the market’s price of such options. Try another mean reversion, or two factors.`,
  quotesExtrapolated: "Some of the swaptions needed lie beyond the grid, which is continued level.",
  tooFewQuotes: "There are fewer quotes than parameters, so other values would fit as well.",
  quotesOfAnotherDay: (date) =>
    `The file is of ${f.date(date)}, which is far from the valuation date. Yields and spreads mix the two days, until you value on that day and on its rates.`,
  unusualSpread: (name) =>
    `Some prices, such as that of ${name}, imply a spread below −3% or above 15%, or none. Check them, and the valuation date.`,
  callsNotValued: (count) =>
    `Bonds that may have calls which the file does not give, and are valued with none: ${count}.`,
  cevStepBias:
    "Under CEV, the simulation’s time step can move a price far from the money by 5% of itself or more. The ± leaves that out.",
  cevLimitLeftOut:
    "The caps were fitted as if CEV had no limit. Yours is near enough to their rates that the model may price them otherwise.",
  repeatedKey: (field) => `The file gives “${field}” twice. The last value was used.`,
  ...fileWarnings,
};
