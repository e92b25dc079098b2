//! Many bonds and notes on one market.

mod at_quote;
mod exposure;
mod pricer;
mod totals;

pub use at_quote::AtQuote;
pub(crate) use pricer::{HoldingResult, PortfolioPricer};
use serde::{Deserialize, Serialize};

use crate::base::Warning;
use crate::calibration::Calibration;
use crate::products::Problem;

/// A result of a portfolio that is computed only if asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum PortfolioInclude {
    /// The response to the rate of each term.
    KeyRates,
    /// What calls take from the yearly income if rates fall.
    IncomeLost,
}

/// Every bond's value or the reason it has none, and their totals.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Portfolio {
    /// In the order of the request.
    pub rows: Vec<PortfolioRow>,
    /// One for each currency.
    pub totals: Vec<CurrencyTotal>,
    /// The calls expected in each calendar year.
    pub calls_by_year: Vec<YearOfCalls>,
    /// The valued bonds at their quotes, if any has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_quotes: Option<QuotedTotal>,
    /// Of the valued bonds that have an amount, each at its quote if it has one. Ask for it in `include`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_rates: Option<Vec<PortfolioKeyRate>>,
    /// Of the same bonds, for falls of 0.5%, 1% and 2%. Ask for it in `include`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub income_lost: Option<Vec<IncomeLost>>,
    /// Doubts about the input, each given once.
    pub warnings: Vec<Warning>,
}

/// One bond's value, or the reason it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PortfolioRow {
    /// As in the request.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// Absent if there is a `problem`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<BondValue>,
    /// Why it is not valued.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<Problem>,
}

/// The chief figures of one bond, as a `price` request gives them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct BondValue {
    pub dirty_price: f64,
    pub clean_price: f64,
    pub straight_price: f64,
    pub option_value: f64,
    pub error_estimate: f64,
    pub effective_duration: f64,
    /// The standard error of `effectiveDuration`, if it is simulated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effective_duration_error: Option<f64>,
    pub call_probability: f64,
    /// The probability of a call within a year of the valuation date.
    pub call_probability_within_year: f64,
    pub expected_life: f64,
    /// The dirty price times the amount held, if that is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub market_value: Option<f64>,
    /// The figures at the holding's quote, if it has one. All others are the model's, at `market.spread`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_quote: Option<AtQuote>,
    /// With `fitTo`, the model as fitted to this bond's swaptions, unless volatility does not matter to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fit: Option<Calibration>,
}

/// The bonds of one currency. Sums leave out any bond whose amount is not given.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CurrencyTotal {
    /// Empty if neither the bonds nor the request name one.
    pub currency: String,
    /// How many bonds there are.
    pub bonds: usize,
    /// How many of them are valued.
    pub valued_bonds: usize,
    /// The amount of all of them.
    pub amount: f64,
    /// The amount of those that are valued.
    pub valued_amount: f64,
    /// What those are worth.
    pub market_value: f64,
    /// What their calls cost the holder.
    pub option_value: f64,
}

/// Risk-neutral expectations for one calendar year.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct YearOfCalls {
    /// The year.
    pub year: i32,
    /// How many bonds are called.
    pub bonds: f64,
    /// Their amount.
    pub amount: f64,
}

/// The valued bonds, each at its quote, or with none at the model's price. Sums leave out any whose amount is not given.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct QuotedTotal {
    /// How many of them have a quote.
    pub quoted_bonds: usize,
    /// What they are worth, with accrued interest.
    pub market_value: f64,
    /// What their calls cost the holder.
    pub option_value: f64,
    /// Their durations, weighted by market value.
    pub effective_duration: f64,
    /// The amount that is expected to be called within a year.
    pub called_within_year: f64,
    /// The calls expected in each calendar year.
    pub calls_by_year: Vec<YearOfCalls>,
}

/// A portfolio's response to the zero rate of one term.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PortfolioKeyRate {
    /// The term.
    pub years: f64,
    /// The share of the market value lost per unit rise.
    pub duration: f64,
    /// The error estimate of `duration`.
    pub error_estimate: f64,
    /// The money lost when this rate rises by a basis point.
    pub dv01: f64,
}

/// What the calls of the next year take from the yearly income, if all rates fall now. Money that is repaid is
/// reinvested until the bond's maturity, at that term's par yield after the fall plus the bond's spread.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct IncomeLost {
    /// The move of rates.
    pub shift: f64,
    /// The amount that is expected to be called within a year.
    pub called_amount: f64,
    /// Today's yearly income from fixed coupons and accretion.
    pub income: f64,
    /// How much of that is expected to be lost.
    pub income_lost: f64,
}
