//! A holding's figures at its market price.

use serde::{Deserialize, Serialize};

use super::exposure::{YearsCalls, calls_by_year, chance_within_year, measure_at};
use crate::analytics::sensitivity::relative;
use crate::base::Result;
use crate::market::Shift;
use crate::methods::pricer::{Change, Effort, Inputs, Pricer};
use crate::time::Date;

/// A bond's figures at its quote, as a `price` request gives them. Those from `optionAdjustedSpread` on are absent
/// if no spread gives the quote.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct AtQuote {
    pub clean_price: f64,
    pub dirty_price: f64,
    /// The dirty price times the amount held, if that is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub market_value: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yield_to_worst: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worst_date: Option<Date>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub option_adjusted_spread: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub option_adjusted_spread_error: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub option_value: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effective_duration: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effective_duration_error: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effective_convexity: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effective_convexity_error: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call_probability: Option<f64>,
    /// The probability of a call within a year of the valuation date.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call_probability_within_year: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability_error: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected_life: Option<f64>,
}

impl AtQuote {
    /// With each year's probability of a call, if a spread gives the price.
    pub(super) async fn new(
        pricer: &mut dyn Pricer,
        inputs: &Inputs,
        dirty_price: f64,
        amount: Option<f64>,
    ) -> Result<(Self, Option<Vec<YearsCalls>>)> {
        let implied = measure_at(None, pricer, inputs, &|valuation| {
            valuation.implied(dirty_price, None, false, &mut Vec::new())
        })
        .await?;
        let spread = implied.option_adjusted_spread;
        let priced = Self {
            clean_price: dirty_price - inputs.security()?.1.accrued,
            dirty_price,
            market_value: amount.map(|amount| amount * dirty_price / 100.0),
            yield_to_worst: implied.yield_to_worst,
            worst_date: implied.worst_date,
            option_adjusted_spread: spread,
            option_adjusted_spread_error: implied.option_adjusted_spread_error,
            ..Self::default()
        };
        if spread.is_none() {
            return Ok((priced, None));
        }
        measure_at(spread, pricer, inputs, &|valuation| {
            let (prices, profile) =
                (valuation.price(Change::None), valuation.profile(Effort::WithError));
            let (loss, gamma) =
                (valuation.loss_per_unit(Shift::parallel, Effort::WithError), valuation.gamma());
            let (prices, loss, gamma, redemption) =
                (prices?, loss?, gamma?, valuation.redemption(&*profile?)?);
            let price = prices.dirty.value();
            let figures = Self {
                option_value: Some(prices.straight - price),
                effective_duration: Some(relative(loss.value(), price)),
                effective_duration_error: Some(relative(loss.error(), price)),
                effective_convexity: Some(relative(gamma.value(), price)),
                effective_convexity_error: Some(relative(gamma.error(), price)),
                call_probability: Some(redemption.call_probability),
                call_probability_within_year: Some(chance_within_year(
                    &redemption,
                    inputs.market.date,
                )),
                probability_error: Some(redemption.probability_error),
                expected_life: Some(redemption.expected_life),
                ..priced.clone()
            };
            Ok((figures, Some(calls_by_year(&redemption))))
        })
        .await
    }
}
