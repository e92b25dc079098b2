use serde::{Deserialize, Serialize};

/// What is doubtful about a usable input. A code keeps its meaning in every release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum WarningCode {
    /// A rate is so high that it may be a percentage written where a decimal belongs.
    HighRate,
    /// The volatility is far above what markets have shown.
    HighVolatility,
    /// A relative volatility is so low that a normal one may be meant.
    LowVolatility,
    /// The product outlives the curve's last point.
    CurveExtrapolated,
    /// The bond is valued before its issue date.
    NotYetIssued,
    /// The bond or note is repaid by the settlement date.
    MaturesToday,
    /// A notice date has passed, and the price assumes that no notice was given.
    NoticePassed,
    /// A zero is called or put at other than its accreted value.
    ZeroCallPrice,
    /// A past fixing was taken to hold for more than ten days.
    StaleFixing,
    /// A correlation matrix was not positive semidefinite, and the nearest one that is was used.
    CorrelationRepaired,
    /// A variance is negative often enough to matter.
    NegativeVariance,
    /// The finest grid did not reach the tolerance.
    ToleranceNotMet,
    /// No value of the result that the field names gives the price.
    NoSolution,
    /// A fitted parameter ended on its bound.
    OnBound,
    /// A search stopped before it had converged.
    NotConverged,
    /// The fit of the process that the field names did not converge.
    FitNotConverged,
    /// A series is too short to measure changes over a year, and was scaled by its dates.
    ScaledByCalendar,
    /// The horizon ends before the first call.
    NoCallDates,
    /// A fit has fewer quotes than parameters.
    TooFewQuotes,
    /// A file is not Unicode, and its encoding was inferred.
    AssumedEncoding,
    /// One of a workbook's sheets was read. The subject is its name.
    AssumedSheet,
    /// A column was read as decimals and not as percentages.
    AssumedDecimals,
    /// Volatilities were read as Black's.
    AssumedBlack,
    /// A listing does not give the frequency or day count of its coupons.
    AssumedCouponTerms,
    /// A series is too large to be of rates, and was not scaled.
    NotRates,
    /// Rows of notes were left out. The subject is the first one's number.
    RowsLeftOut,
    /// A column was left out. The subject is its heading.
    ColumnLeftOut,
    /// Days with no values were left out. The subject is the first.
    EmptyDays,
    /// A bond's row is unreadable. The subject is its number.
    InvalidRow,
    /// A clean quote has no accrued interest to add, since the running coupon is not yet fixed.
    CouponNotFixed,
    /// So many exercise dates leave few paths to fit each rule on, and the price may be off by several errors.
    FewTrainingPaths,
    /// An offer's plain alternative pays far more or less than the curve.
    AlternativeFarFromCurve,
    /// The exercise rule's bias is large, and well past the standard error.
    ExerciseRuleBiased,
    /// The simulated paths do not reprice the curve, and the price may be far outside its error.
    PathsMissTheCurve,
    /// The quote is about ten times the model's price, and so is likely per 1,000.
    QuotePerThousand,
    /// The quote is more than 20% from the model's price.
    QuoteFarFromModel,
    /// A bond's first or last period must be odd, and the first was taken to be short. The subject is its end.
    AssumedCouponDates,
    /// Coupons were put on month ends, though the issue date is on another day of one of their months.
    AssumedMonthEnds,
    /// A zero's quote fits better as a price per 100 at maturity, and not per 100 of issue price.
    QuotePerMaturityValue,
    /// A first or last coupon date is within a week of the maturity's cycle, and may have been moved for a holiday.
    TinyLastPeriod,
    /// A make-whole call has value because the issuer is taken to borrow with no spread.
    MakeWholeWithoutSpread,
    /// A coupon follows the spread of two rates, which a model with one factor hardly moves.
    SpreadUnderOneFactor,
    /// What lies past a perpetual's cut-off leaves a large error.
    PerpetualCutOff,
    /// `currentCoupon` was taken to hold for a whole period whose overnight rate is still compounding.
    AssumedCouponSet,
    /// A swaption's expiry or tenor lies beyond the market's quotes, which were continued level.
    QuotesExtrapolated,
    /// No volatility fits this quote with the others. The subject is its expiry × tenor, in years.
    QuoteNotFitted,
    /// The market model was fitted by a swaption formula that is rough at so high a relative volatility.
    RoughSwaptionFormula,
    /// A coupon follows the spread of two rates, which the two factors move almost as one.
    FactorsMoveAsOne,
    /// So many swaption quotes cannot be fitted that the model's shape is the likely cause.
    ShapeDoesNotFit,
    /// The fitted model misses the swaptions that the coupons' options resemble. The subject is by how much.
    CouponOptionsNotFitted,
    /// A swaption quote is far from its neighbours. The subject is its expiry × tenor, in years.
    QuoteOutlier,
    /// Columns were not used. The subject lists their headings.
    ColumnsUnused,
    /// A column's role was inferred from its cells, or from a part of its heading, which is the subject.
    GuessedColumn,
    /// A column that may hold calls or other terms was not understood. The subject is its heading.
    ColumnMayMatter,
    /// A column's unit was inferred from its values. The subject is its heading.
    AssumedUnit,
    /// Values that are small enough to be decimals were read as percentages.
    AssumedPercent,
    /// An amount such as 500.000 could be read in two ways. The subject shows one and its reading.
    AssumedDecimalMark,
    /// Dates such as the subject were read with the month first.
    AssumedDateOrder,
    /// Headings that are bare numbers were read as years.
    AssumedYears,
    /// One of a file's series was read. The subject is its name.
    AssumedSeries,
    /// Zero rates were taken to compound continuously.
    AssumedCompounding,
    /// Volatilities were read as normal ones.
    AssumedNormal,
    /// A table of shifted Black volatilities does not give its shift.
    ShiftNotGiven,
    /// A grid was read with its expiries across the top.
    ExpiriesAcross,
    /// Rates look like real yields or inflation rates.
    RealYields,
    /// Rates look like forward rates.
    ForwardRates,
    /// A history of swap rates was read as par yields.
    SwapRatesAsPar,
    /// A column that was read as rates may hold discount factors. The subject is its heading.
    MayBeDiscountFactors,
    /// Rows may stand under the wrong terms. The subject is the first one's number.
    ColumnsShifted,
    /// A listing has no issue dates. Here and in the codes to `unusualPrice`, the subject is the first such row's number.
    AssumedIssueDate,
    /// A bond that pays all interest at maturity has no issue date, so its accrued interest is a guess.
    AssumedAccrual,
    /// A call with no frequency was taken to come on each coupon date.
    AssumedCallFrequency,
    /// The next call's premium was kept for all later calls.
    AssumedCallPrice,
    /// A bond has no ask, and its bid was taken for its price.
    BidPrice,
    /// A zero's amount was taken for what it repays.
    AssumedFaceAtMaturity,
    /// A zero's amount was taken for its issue price.
    AssumedIssuePrice,
    /// A bond's terms were read from its description.
    TermsInDescription,
    /// A bond that shows a sign of a call, and has no call date, is taken to have none.
    MayBeCallable,
    /// A row says that its bond has no call, and gives a call date.
    CallContradicted,
    /// A row speaks of a put or a sinking fund, which its product lacks.
    PutOrSinkingFundLeftOut,
    /// A bond's code comes again, with other terms.
    RepeatedBond,
    /// A market value is far from the amount times the price.
    MarketValueDiffers,
    /// A coupon is not the one in the bond's description.
    CouponDiffers,
    /// A coupon is above 25%.
    HighCoupon,
    /// A coupon bond's price is under 20 or over 200.
    UnusualPrice,
    /// Bonds' currencies were inferred from their ISINs.
    AssumedCurrencies,
    /// A second table in the file was left out. The subject is the number of its heading's row.
    LaterTableLeftOut,
    /// A table's values do not look like yearly volatilities.
    UnusualVolatilities,
    /// A listing says nothing of calls.
    CallsNotListed,
    /// A portfolio's prices are of a day, the subject, that is over a week from the valuation date.
    QuotesOfAnotherDay,
    /// A quote implies no spread, or one below -3% or above 15%. The subject is the first such bond's name.
    UnusualSpread,
    /// A portfolio has bonds that are marked `mayBeCallable`. The subject is how many.
    CallsNotValued,
    /// A request's JSON gives the field twice, and the last value was used.
    RepeatedKey,
    /// Caps were fitted without a CEV's limit, which is near enough to their rates to matter.
    CevLimitLeftOut,
    /// An option was simulated under CEV, whose time step can move a price far from the money by several percent.
    CevStepBias,
}

/// A doubt about the input that did not stop the calculation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Warning {
    /// The kind of doubt.
    pub code: WarningCode,
    /// The path of the field it concerns.
    pub field: String,
    /// What in that field it concerns, such as a row or a column.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub subject: Option<String>,
    /// The doubt as an English sentence.
    pub message: String,
}

impl Warning {
    pub(crate) fn new(
        code: WarningCode,
        field: impl Into<String>,
        message: impl Into<String>,
    ) -> Self {
        Self { code, field: field.into(), subject: None, message: message.into() }
    }

    pub(crate) fn about(self, subject: impl ToString) -> Self {
        Self { subject: Some(subject.to_string()), ..self }
    }
}
