import type { RefusalTexts, WarningTexts } from "../types.js";

export const fileRefusals = {
  unreadableFile: () =>
    "This is neither a text table nor a readable workbook. Open it in a spreadsheet, and save it as CSV or .xlsx with no password.",
  fileTooLarge: () => "The file is too large. The limit is 50 MB, and 5 million cells.",
  unknownTable: () => "No table of rates, quotes or bonds was found. Does it have a heading row?",
  notParYields: () =>
    "These are Treasury bill rates, which stop at one year and are no par curve. Download “Daily Treasury Par Yield Curve Rates”.",
  noRows: () => "The table has no rows with values.",
  missingColumn: ({ value }) =>
    value === "term"
      ? "Discount factors need a column of terms, such as 1Y. Dates alone do not say from when they count."
      : `A table of bonds needs a column of ${value === "coupon" ? "coupons or yields" : "maturity dates"}. Say below which it is.`,
  extraCell: () =>
    "The row has more cells than the heading. Decimal commas need quotes or semicolons.",
  unreadableNumber: ({ value }) => `“${value}” is not a number.`,
  unreadableTenor: ({ value }) => `“${value}” is not a term such as 6M or 10Y.`,
  ambiguousDates: ({ value }) =>
    `A date such as ${value} can be read in more than one way. Which is meant?`,
  ambiguousUnit: ({ value }) =>
    `Values up to ${value} could be percentages or decimals. Which are they?`,
  ambiguousColumn: () => "The table has several columns of values. Which should be read?",
  ambiguousConvention: () =>
    "The table does not say which volatilities these are. Normal ones are usually 50 to 150 basis points, and Black’s 15% to 60%. Which are they?",
  ambiguousSeries: () => "The file holds several series. Which should be read?",
  tooManyColumns: ({ max }) => `A table can have at most ${max} columns.`,
  unclosedQuote: () =>
    "A quotation mark opens here and does not close, so later rows would be lost. Remove it or close it.",
  realYields: () =>
    "These are real (TIPS) yields or inflation rates, and a bond is valued on nominal yields. From the Treasury, download “Daily Treasury Par Yield Curve Rates”.",
  forwardRates: () => "These are forward rates. Bring par yields, spot rates or swap rates.",
  negativeVolatility: ({ value }) => `A volatility cannot be ${value}.`,
} satisfies Partial<RefusalTexts>;

export const fileWarnings = {
  assumedEncoding: "The file is not Unicode, so its encoding was inferred. Check the names.",
  assumedSheet: (name) => `The workbook has several sheets. “${name}” was read.`,
  assumedDecimals: "The values were read as decimals: 0.04 is 4%.",
  assumedBlack: "The table does not say which volatilities these are. They were read as Black’s.",
  assumedCouponTerms:
    "Where the table does not say, coupons are taken as fixed and as is usual in their market, which in the US is semiannual.",
  notRates: "The values are too large to be rates, and are kept as they are.",
  rowsLeftOut: (row) => `Notes or totals, such as row ${row}, were left out.`,
  columnLeftOut: (name) => `The column “${name}” is not headed by a term, and was left out.`,
  emptyDays: (date) => `Days with no yields were left out, such as ${date}.`,
  invalidRow: (row) => `Row ${row} has a cell that cannot be read.`,
  columnsUnused: (names) => `These columns were not used: ${names}.`,
  guessedColumn: (name) => `The meaning of the column “${name}” is a guess. Check it below.`,
  columnMayMatter: (name) =>
    `The column “${name}” was not understood, and may hold calls or other terms that change a value.`,
  assumedUnit: (name) => `The unit of the column “${name}” is a guess. Check it below.`,
  assumedPercent:
    "The values are small enough to be decimals, and were read as percentages: 0.04 is 0.04%.",
  assumedDecimalMark: (reading) => `Amounts can be read in two ways, and were read so: ${reading}.`,
  assumedDateOrder: (date) => `Dates such as ${date} were read with the month first, as in the US.`,
  assumedYears: "Headings that are bare numbers were read as terms in years.",
  assumedSeries: (name) => `The file holds several series. Only this was read: ${name}.`,
  assumedCompounding:
    "The table does not say how its zero rates compound. They were taken as continuous.",
  assumedNormal:
    "The table does not say which volatilities these are. They are too small to be Black’s, and were read as normal.",
  shiftNotGiven:
    "These are shifted Black volatilities, and the table does not give the shift. Enter it below.",
  expiriesAcross:
    "The grid was read with its expiries across the top, and the swaps’ tenors down the side.",
  realYields:
    "These look like real (TIPS) yields or inflation rates. A bond is valued on nominal yields.",
  forwardRates:
    "These look like forward rates. A curve takes par yields, zero rates or swap rates.",
  swapRatesAsPar:
    "These are swap rates, which accrue otherwise than the par yields that they were read as.",
  mayBeDiscountFactors: (name) =>
    `The column “${name}” falls from about 1, as discount factors do, but was read as rates. Check it below.`,
  columnsShifted: (row) =>
    `Row ${row} lacks the last term, which the row beside it has. If rows were pasted from a table with fewer columns, their yields stand under the wrong terms.`,
  assumedIssueDate:
    "Where there is no issue date, coupons were counted back from maturity, and a date in 2000 stands in for it.",
  assumedAccrual: (row) =>
    `A bond that pays all its interest at maturity has no issue date (row ${row}). Its accrued interest may be too high.`,
  assumedCallFrequency:
    "A call with a date and no frequency was taken to come on each coupon date from then on.",
  assumedCallPrice: (row) =>
    `The next call’s premium was kept for all later calls, though it usually steps down (from row ${row}).`,
  assumedFaceAtMaturity: (row) =>
    `A zero’s amount was taken for what it repays at maturity, as a strip’s is (from row ${row}).`,
  assumedIssuePrice: (row) =>
    `A zero’s amount was taken for its issue price, which grows at its yield (from row ${row}).`,
  bidPrice: (row) => `Where there is no ask, the bid was taken for the price (from row ${row}).`,
  termsInDescription: "Coupons and maturities were read from the descriptions.",
  mayBeCallable: (row) =>
    `Some bonds show a sign of a call, and have no call date (from row ${row}). They are taken to have none, so their value may be too high.`,
  marketValueDiffers: (row) =>
    `A market value is far from the amount times the price (from row ${row}). Check their units and currencies.`,
  couponDiffers: (row) =>
    `A coupon is not the one in its description (from row ${row}). Check its column and unit.`,
  highCoupon: (row) => `A coupon is above 25% (from row ${row}). Check its column and unit.`,
  unusualPrice: (row) =>
    `A price is under 20 or over 200 (from row ${row}). Prices are per 100 of face.`,
  callContradicted: (row) =>
    `One column says that a bond has no call, and another gives its date, which was used (from row ${row}).`,
  putOrSinkingFundLeftOut: (row) =>
    `The table speaks of a put or a sinking fund, which is left out (from row ${row}).`,
  repeatedBond: (row) =>
    `A code comes again with other terms (row ${row}). Each row counts as a holding.`,
  assumedCurrencies:
    "The table gives no currencies, so they were inferred from the countries in the ISINs.",
  laterTableLeftOut: (row) =>
    `Row ${row} heads another table, which was left out with all below it. Load it by itself.`,
  unusualVolatilities:
    "These do not look like yearly volatilities. Check that they are not premiums, changes or daily ones.",
  callsNotListed:
    "The table says nothing of calls, so none was assumed. A callable bond’s value is too high.",
} satisfies Partial<WarningTexts>;
