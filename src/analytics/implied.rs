//! What a market price implies.

use serde::Serialize;

use super::after_tax::{AfterTax, TaxRates};
use super::sensitivity::BASIS_POINT;
use super::valuation::{Root, Valuation, no_solution};
use super::yields::{Workout, Yields, with_yields};
use crate::base::{Result, Warning, check};
use crate::market::Shift;
use crate::math::roots::Search;
use crate::methods::Tail;
use crate::methods::pricer::{Bump, Change, Effort, Priced};
use crate::models::{Dynamics, HullWhite};
use crate::products::Side;
use crate::time::Date;

/// What a quote implies. Yields compound as often as the bond pays, and are simple interest where one
/// payment is left. For them, each index stays at today's level. The Z-spread and the option-adjusted
/// spread compound continuously. A figure is absent if no value gives the quoted price. A note has no
/// yields, and floating coupons have no Z-spread.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Implied {
    /// The quote as a clean price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quoted_clean_price: Option<f64>,
    /// The return if the bond runs to maturity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yield_to_maturity: Option<f64>,
    /// In place of that, the return if a perpetual is never called.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yield_to_perpetuity: Option<f64>,
    /// The margin over a floating bond's index that discounts its payments to the quote, if it is never called.
    /// Absent while its coupon is still fixed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discount_margin: Option<f64>,
    /// The same if it is called on its next call date.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discount_margin_to_call: Option<f64>,
    /// The lowest of the yields to maturity and to each call, other than a make-whole call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yield_to_worst: Option<f64>,
    /// The date that gives it. Absent where that is a perpetual's yield to perpetuity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worst_date: Option<Date>,
    /// The curve's par yield to that date, counted as the bond counts its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub benchmark_yield: Option<f64>,
    /// The yield to worst less that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread_to_worst: Option<f64>,
    /// With the request's `tax`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after_tax: Option<AfterTax>,
    /// The return if the bond ends on each call or put date.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yields_to_exercise: Option<Vec<ExerciseYield>>,
    /// The spread at which the bond without its calls and puts is worth the quote.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub z_spread: Option<f64>,
    /// The value of `market.spread` at which the model gives the quote.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub option_adjusted_spread: Option<f64>,
    /// The error estimate of `optionAdjustedSpread`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub option_adjusted_spread_error: Option<f64>,
    /// The constant volatility at which the model gives the quote. Ask for it in `include`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub implied_volatility: Option<f64>,
    /// The error estimate of `impliedVolatility`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub implied_volatility_error: Option<f64>,
}

/// The return if a bond ends on one date.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ExerciseYield {
    /// The date in the terms.
    pub date: Date,
    /// Whose right it is.
    pub side: Side,
    /// The yield.
    #[serde(rename = "yield")]
    pub rate: f64,
}

fn at_spread(spread: f64) -> Bump {
    Bump { spread: Some(spread), ..Bump::default() }
}

impl Valuation<'_> {
    /// The yields and spreads of a `dirty` price, and if asked its volatility.
    pub(crate) fn implied(
        &self,
        dirty: f64,
        tax: Option<TaxRates>,
        with_volatility: bool,
        warnings: &mut Vec<Warning>,
    ) -> Priced<Implied> {
        let (security, schedule) = self.inputs.security()?;
        let is_fixed = !schedule.is_floating();
        let of_payments =
            with_yields(self.inputs, |yields| self.yields(yields, dirty, tax))?.unwrap_or_default();
        let z_spread = is_fixed.then(|| self.z_spread(dirty)).transpose()?.flatten();
        let guess = if is_fixed { z_spread.unwrap_or(0.0) } else { self.inputs.market.spread };
        let spread = self.option_adjusted_spread(guess, dirty);
        let volatility = with_volatility.then(|| {
            self.solve(self.volatilities(), dirty, &|value| self.bump(Change::VolatilityTo(value)))
        });
        let (spread, volatility) = (spread?, volatility.transpose()?.flatten());

        let missing = [
            (
                "yieldToMaturity",
                security.is_bond()
                    && !security.is_perpetual
                    && of_payments.yield_to_maturity.is_none(),
            ),
            (
                "yieldToPerpetuity",
                security.is_perpetual && of_payments.yield_to_perpetuity.is_none(),
            ),
            ("zSpread", is_fixed && z_spread.is_none()),
            ("optionAdjustedSpread", spread.is_none()),
            ("impliedVolatility", with_volatility && volatility.is_none()),
        ];
        warnings.extend(
            missing
                .into_iter()
                .filter(|(_, is_missing)| *is_missing)
                .map(|(name, _)| no_solution(name)),
        );
        Ok(Implied {
            quoted_clean_price: Some(dirty - self.inputs.security()?.1.accrued),
            option_adjusted_spread: spread.map(|root| root.value),
            option_adjusted_spread_error: spread.map(|root| root.error),
            implied_volatility: volatility.map(|root| root.value),
            implied_volatility_error: volatility.map(|root| root.error),
            z_spread,
            ..of_payments
        })
    }

    /// A perpetual has no value at a spread that takes its discount rate to nothing.
    fn spreads_from(&self, guess: f64, tolerance: f64) -> Result<Search> {
        let room = self
            .inputs
            .security()?
            .1
            .tail
            .map_or(1.0, |tail| tail.discount_rate - Tail::LOWEST_RATE - 1e-9);
        let limits =
            (self.inputs.market.spread - room).max(*check::RATES.start())..=*check::RATES.end();
        Ok(Search { guess, step: -10.0 * BASIS_POINT, limits, tolerance })
    }

    fn z_spread(&self, dirty: f64) -> Result<Option<f64>> {
        let (_, schedule) = self.inputs.security()?;
        self.spreads_from(0.0, 1e-14)?.solve(&mut |spread| match schedule.tail {
            Some(_) => {
                Ok(self.inputs.bumped(&at_spread(spread))?.security()?.1.known_value() - dirty)
            }
            None => Ok(schedule.known_value_at(spread - self.inputs.market.spread) - dirty),
        })
    }

    /// Where the price's slope comes with no repricing, the search starts from that. Elsewhere it starts at `guess`.
    fn option_adjusted_spread(&self, guess: f64, dirty: f64) -> Priced<Option<Root>> {
        // Fixed coupons cannot tell a spread from a shift. So small a one gives the slope.
        const SHIFT: f64 = 1e-7;
        let search = self.spreads_from(guess, 1e-11)?;
        let miss = |bump: &Bump| -> Priced<f64> {
            Ok(self.pricer.price(bump, Effort::ValueOnly)?.dirty.value() - dirty)
        };
        if self.pricer.is_smooth()
            && let Some(loss) = self.pricer.loss_at_same_exercise(
                self.spread,
                &Shift::parallel(SHIFT),
                Effort::ValueOnly,
            )?
        {
            let (spread, own) = (self.inputs.market.spread, miss(&self.bump(Change::None))?);
            let points = vec![(spread - SHIFT, own + loss.value()), (spread, own)];
            let quick = Search { tolerance: 1e-9, ..self.spreads_from(guess, 0.0)? };
            let found = quick.interpolate(points, &mut |spread| miss(&at_spread(spread)))?;
            if let Some((value, slope)) = found.filter(|(_, slope)| slope.abs() > 1e-6) {
                let error = self.price_under(&at_spread(value), Effort::WithError)?.error;
                return Ok(Some(Root { value, error: error / slope.abs() }));
            }
        }
        self.solve(search, dirty, &at_spread)
    }

    /// What a bond's payments imply, with no model.
    fn yields(&self, yields: &Yields, dirty: f64, tax: Option<TaxRates>) -> Implied {
        let rates: Vec<_> = yields
            .workouts()
            .filter_map(|workout| Some((workout, yields.to(workout, dirty)?)))
            .collect();
        let to_exercise = rates.iter().filter_map(|&(workout, rate)| {
            Some(ExerciseYield { date: workout.date, side: workout.side?, rate })
        });
        let to_maturity = rates.first().filter(|(workout, _)| workout.side.is_none());
        let worst = rates
            .iter()
            .filter(|(workout, _)| workout.is_issuers())
            .min_by(|a, b| a.1.total_cmp(&b.1));
        let benchmark =
            worst.map(|(workout, _)| yields.par_yield(workout.date, &self.inputs.market));
        let is_perpetual = yields.bond.is_perpetual;
        let margin_to = |side| {
            let first = yields
                .workouts()
                .filter(|workout| workout.side == side)
                .min_by_key(|workout| workout.date);
            yields.discount_margin(first?, dirty)
        };
        let has_date = |workout: &Workout| !is_perpetual || workout.side.is_some();
        Implied {
            yield_to_maturity: to_maturity.filter(|_| !is_perpetual).map(|(_, rate)| *rate),
            yield_to_perpetuity: to_maturity.filter(|_| is_perpetual).map(|(_, rate)| *rate),
            discount_margin: margin_to(None),
            discount_margin_to_call: margin_to(Some(Side::Call)),
            yield_to_worst: worst.map(|(_, rate)| *rate),
            worst_date: worst
                .filter(|(workout, _)| has_date(workout))
                .map(|(workout, _)| workout.date),
            benchmark_yield: benchmark,
            spread_to_worst: worst.zip(benchmark).map(|((_, rate), benchmark)| rate - benchmark),
            after_tax: tax.and_then(|tax| tax.on(yields, dirty)),
            yields_to_exercise: Some(to_exercise.collect()),
            ..Implied::default()
        }
    }

    pub(super) fn volatilities(&self) -> Search {
        let (usual, highest) = match &self.inputs.model {
            Dynamics::ShortRate(model) => {
                (model.usual_volatility(), model.highest_volatility(self.inputs.end()))
            }
            Dynamics::TwoFactor(model) => (
                HullWhite::USUAL_VOLATILITY,
                HullWhite::HIGHEST_VOLATILITY.min(model.highest_volatility(self.inputs.end())),
            ),
            _ => (0.2, 1.0),
        };
        let guess = usual.min(0.5 * highest);
        Search { guess, step: 0.1 * guess, limits: 0.0..=highest, tolerance: 1e-8 * guess }
    }
}
