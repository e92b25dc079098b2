//! What a calibration aims at, and how near it came.

use serde::{Deserialize, Serialize};

use crate::base::{Warning, WarningCode};
use crate::market::{Convention, Quoted};
use crate::math::least_squares::LeastSquares;
use crate::models::Model;

/// Whose squared errors a calibration minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Weighting {
    /// Those of prices, so that long and valuable options count most.
    #[default]
    Price,
    /// Those of prices over the same option's at-the-money vega, so that all count about alike.
    Volatility,
}

/// A model fitted to quotes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Calibration {
    /// The model, as a `price` request takes it.
    pub model: Model,
    /// Each quote beside the model's value for it.
    pub quotes: Vec<FittedQuote>,
    /// The sum of the squared errors of the prices per 100.
    pub squared_error: f64,
    /// The root of the mean square of `miss`, over the quotes that have time value.
    pub root_mean_square_miss: f64,
    /// Doubts about the input or the fit.
    pub warnings: Vec<Warning>,
}

/// A quote beside a model's value for it. A volatility is absent where none gives the price.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FittedQuote {
    /// As in the quote.
    pub years: f64,
    /// As in the quote.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tenor_years: Option<f64>,
    /// As in the quote, or the at-the-money rate.
    pub strike: f64,
    /// The quoted price per 100.
    pub market_price: f64,
    /// The model's price per 100.
    pub model_price: f64,
    /// The quoted volatility.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub market_volatility: Option<f64>,
    /// The volatility of the model's price, in the quotes' convention.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model_volatility: Option<f64>,
    /// The model's normal volatility less the market's, whatever the convention: 0.0001 is a basis point.
    pub miss: f64,
    /// The prices agree, but with too little time value to tell a volatility. `miss` is then 0.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_no_time_value: bool,
}

/// Per 100. A model's numerical error can be as large, and would then decide the volatility.
const LEAST_TIME_VALUE: f64 = 1e-7;

/// Prices that differ by more show a miss, however little time value one has.
const SAME_PRICE: f64 = 1e-4;

pub(crate) struct Targets {
    pub(super) quoted: Vec<Quoted>,
    pub(super) convention: Convention,
    weights: Vec<f64>,
}

impl Targets {
    pub(crate) fn new(quoted: Vec<Quoted>, convention: Convention, weighting: Weighting) -> Self {
        let weight = |Quoted { option, .. }: &Quoted| match weighting {
            Weighting::Price => 1.0,
            Weighting::Volatility => {
                1.0 / option
                    .optionlets
                    .iter()
                    .map(|optionlet| optionlet.annuity() * optionlet.expiry.sqrt())
                    .sum::<f64>()
            }
        };
        Self { weights: quoted.iter().map(weight).collect(), quoted, convention }
    }

    /// Whether an option is on a swap of more than one period.
    pub(super) fn has_swaps(&self) -> bool {
        self.quoted.iter().any(|quoted| quoted.option.optionlets[0].ends.len() > 1)
    }

    pub(super) fn residuals(&self, prices: &[f64]) -> Vec<f64> {
        let misses = self.quoted.iter().zip(prices).map(|(quoted, price)| price - quoted.price);
        misses.zip(&self.weights).map(|(miss, weight)| miss * weight).collect()
    }

    pub(super) fn compare(&self, prices: &[f64]) -> Vec<FittedQuote> {
        let row = |(Quoted { quote, option, price }, model_price): (&Quoted, &f64)| {
            let time_value = price.min(*model_price) - option.price(Convention::Normal, 0.0);
            let has_no_time_value =
                time_value < LEAST_TIME_VALUE && (model_price - price).abs() < SAME_PRICE;
            FittedQuote {
                years: quote.years,
                tenor_years: quote.tenor_years,
                strike: option.strike,
                market_price: *price,
                model_price: *model_price,
                market_volatility: quote
                    .volatility
                    .or_else(|| option.implied_volatility(self.convention, *price)),
                model_volatility: option.implied_volatility(self.convention, *model_price),
                miss: match has_no_time_value {
                    true => 0.0,
                    false => {
                        option.normal_volatility(*model_price) - option.normal_volatility(*price)
                    }
                },
                has_no_time_value,
            }
        };
        self.quoted.iter().zip(prices).map(row).collect()
    }

    pub(super) fn report(
        &self,
        model: Model,
        prices: &[f64],
        mut warnings: Vec<Warning>,
    ) -> Calibration {
        warnings.extend(model.warnings());
        let quotes = self.compare(prices);
        let misses = quotes.iter().map(|quote| quote.model_price - quote.market_price);
        let squared_error = misses.map(|miss| miss * miss).sum();
        let squares: f64 = quotes.iter().map(|quote| quote.miss * quote.miss).sum();
        let measured = quotes.iter().filter(|quote| !quote.has_no_time_value).count();
        let root_mean_square_miss = (squares / measured.max(1) as f64).sqrt();
        Calibration { model, quotes, squared_error, root_mean_square_miss, warnings }
    }
}

pub(super) fn on_bound(field: &str) -> Warning {
    let message =
        format!("The fit ends with {field} on its bound, so the data would take it further.");
    Warning::new(WarningCode::OnBound, field, message)
}

/// Doubts about a finished search of `observations`, whose parameters are at these paths of the result.
pub(super) fn fit_warnings(
    search: &LeastSquares,
    fields: &[String],
    observations: usize,
) -> Vec<Warning> {
    let bounded =
        search.parameters.iter().zip(fields).filter(|(parameter, _)| parameter.is_on_bound());
    let mut warnings: Vec<_> = bounded.map(|(_, field)| on_bound(field)).collect();
    if !search.is_settled {
        let message = "The search was still improving when it stopped.";
        warnings.push(Warning::new(WarningCode::NotConverged, "", message));
    }
    if observations < fields.len() {
        let message = "There are fewer quotes than parameters, so other values fit as well.";
        warnings.push(Warning::new(WarningCode::TooFewQuotes, "", message));
    }
    warnings
}
