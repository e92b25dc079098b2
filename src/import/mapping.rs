//! What a column is taken for: as a result reports it, and as an option sets it.

use serde::{Deserialize, Serialize};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ColumnRole {
    /// It is not read.
    Unused,
    /// The day of a row's figures.
    Date,
    /// A curve's term, or an option's expiry.
    Term,
    /// Days, weeks, months or years, for a term that is a bare number.
    TermUnit,
    /// Which of several series a row belongs to.
    Series,
    /// A rate, or a series' value.
    Rate,
    /// A bid rate, which is averaged with the ask. Or a bond's bid, for rows with no price.
    Bid,
    /// An ask rate.
    Ask,
    /// What 1 at the term is worth today.
    DiscountFactor,
    /// The length of a swaption's swap, or a bond's years from issue to maturity.
    Tenor,
    /// An option's strike.
    Strike,
    /// An option's volatility.
    Volatility,
    /// A bond's code.
    Id,
    /// A bond's name or description, which may give terms that no column does.
    Name,
    /// Who owes it.
    Issuer,
    /// A code such as `USD`.
    Currency,
    /// Bond, cash, stock and so on.
    AssetType,
    /// The face held.
    Amount,
    /// A bond's price.
    Price,
    /// What a holding is worth. It only checks the amount and the price.
    MarketValue,
    /// A bond's quote, where it has no price.
    YieldToWorst,
    /// The day from which interest accrues.
    IssueDate,
    /// The end of the first period.
    FirstCouponDate,
    /// The day on which it is repaid, if not before.
    MaturityDate,
    /// The coupon rate.
    Coupon,
    /// Fixed, floating, stepped and so on.
    CouponType,
    /// How often coupons are paid.
    CouponFrequency,
    /// How interest accrues.
    DayCount,
    /// The rate at which a zero accretes.
    Yield,
    /// Whether it can be called.
    Callable,
    /// Whether it cannot be.
    CallProtected,
    /// The first or next call date.
    CallDate,
    /// The day from which it can be called at 100.
    ParCallDate,
    /// American, Bermudan or European.
    CallStyle,
    /// How often it can be called.
    CallFrequency,
    /// The price of a call.
    CallPrice,
    /// Years to the first call and between calls, as in `5 x 1`.
    CallPattern,
}

/// The unit of a column's bare numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ColumnUnit {
    /// A rate of 4.5 is 4.5%.
    Percent,
    /// A rate of 0.045 is 4.5%.
    Decimal,
    /// A rate of 450 is 4.5%.
    BasisPoints,
    /// An amount as it stands.
    Ones,
    /// An amount in thousands, or a count of bonds of 1,000.
    Thousands,
    /// An amount in millions.
    Millions,
    /// An amount in billions.
    Billions,
    /// A price of 0.985 is 98.5.
    Per1,
    /// A price as it stands.
    Per100,
    /// A price of 985 is 98.5.
    Per1000,
    /// A term in days.
    Days,
    /// A term, or the time between coupons or calls, in months.
    Months,
    /// The same in years.
    Years,
    /// Coupons or calls a year.
    TimesAYear,
}

impl ColumnRole {
    /// The units that a column of this role can be in.
    pub(super) fn units(self) -> &'static [ColumnUnit] {
        use ColumnUnit::*;
        match self {
            Self::Rate | Self::Bid | Self::Ask | Self::Strike | Self::Volatility => {
                &[Percent, Decimal, BasisPoints]
            }
            Self::Coupon | Self::Yield | Self::YieldToWorst => &[Percent, Decimal, BasisPoints],
            Self::Amount | Self::MarketValue => &[Ones, Thousands, Millions, Billions],
            Self::Price | Self::CallPrice => &[Per100, Per1000, Per1],
            Self::Term | Self::Tenor => &[Years, Months, Days],
            Self::CouponFrequency | Self::CallFrequency => &[TimesAYear, Months, Years],
            _ => &[],
        }
    }
}

/// What to take one column for. Whatever is left out is detected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ColumnChoice {
    /// What it holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<ColumnRole>,
    /// The unit of its bare numbers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<ColumnUnit>,
}

/// What one column was taken for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ColumnReading {
    /// Its name in `options.columns`: its heading, or with none its number from 1.
    pub heading: String,
    /// Its first cell that has a value.
    pub example: String,
    /// What it was taken for.
    pub role: ColumnRole,
    /// The unit of its bare numbers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<ColumnUnit>,
    /// The units that it could be set to.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub units: Vec<ColumnUnit>,
    /// The term that its heading gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub years: Option<f64>,
}
