//! What a market price implies.

use serde::{Deserialize, Serialize};

use super::sensitivity::BASIS_POINT;
use super::valuation::{Valuation, no_solution};
use crate::base::{Error, ErrorCode, Result, Warning, check};
use crate::math::roots::Search;
use crate::math::{exp, exp_m1};
use crate::methods::pricer::{Bump, Change, Priced};
use crate::models::Dynamics;
use crate::products::{ExerciseRight, Side};
use crate::time::Date;

/// A market price, per 100 of outstanding face. Give one of the two.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Quote {
    /// Without accrued interest, or a zero's accretion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clean_price: Option<f64>,
    /// With it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dirty_price: Option<f64>,
}

impl Quote {
    /// A clean price.
    pub fn clean(price: f64) -> Self {
        Self { clean_price: Some(price), dirty_price: None }
    }

    /// A dirty price.
    pub fn dirty(price: f64) -> Self {
        Self { clean_price: None, dirty_price: Some(price) }
    }

    pub(crate) fn with_accrued(&self, accrued: f64) -> Result<f64> {
        const HIGHEST: f64 = 1e5;
        match (self.clean_price, self.dirty_price) {
            // A zero's accretion can exceed its whole value.
            (Some(clean), None) => {
                Ok(check::number("cleanPrice", clean, (1.0 - accrued).ceil()..=HIGHEST)? + accrued)
            }
            (None, Some(dirty)) => check::number("dirtyPrice", dirty, 1.0..=HIGHEST),
            (None, None) => Err(Error::missing("cleanPrice", "a clean or a dirty price")),
            (Some(_), Some(dirty)) => Err(Error::new(
                ErrorCode::Conflict,
                "dirtyPrice",
                dirty,
                "a clean or a dirty price, not both",
            )),
        }
    }
}

/// What a quote implies. Yields compound as often as the bond pays, and spreads continuously. A
/// figure is absent if no value gives the quoted price. A note has no yields or Z-spread, since its
/// payments are not known.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Implied {
    /// The return if the bond runs to maturity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yield_to_maturity: Option<f64>,
    /// The lowest of the yields to maturity and to each call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yield_to_worst: Option<f64>,
    /// The date that gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worst_date: Option<Date>,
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

fn spreads_from(guess: f64, tolerance: f64) -> Search {
    Search { guess, step: -10.0 * BASIS_POINT, limits: check::RATES, tolerance }
}

fn at_spread(spread: f64) -> Bump {
    Bump { spread: Some(spread), change: Change::None }
}

impl Valuation<'_> {
    /// The yields and spreads of a `dirty` price, and if asked its volatility.
    pub(crate) fn implied(
        &self,
        dirty: f64,
        with_volatility: bool,
        warnings: &mut Vec<Warning>,
    ) -> Priced<Implied> {
        let is_bond = !self.inputs.security()?.1.is_floating();
        let of_payments = if is_bond { self.yields(dirty)? } else { Implied::default() };
        let guess =
            if is_bond { of_payments.z_spread.unwrap_or(0.0) } else { self.inputs.market.spread };
        let spread = self.solve(spreads_from(guess, 1e-11), dirty, &at_spread);
        let volatility = with_volatility.then(|| {
            self.solve(self.volatilities(), dirty, &|value| self.bump(Change::VolatilityTo(value)))
        });
        let (spread, volatility) = (spread?, volatility.transpose()?.flatten());

        let missing = [
            ("yieldToMaturity", is_bond && of_payments.yield_to_maturity.is_none()),
            ("zSpread", is_bond && of_payments.z_spread.is_none()),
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
            option_adjusted_spread: spread.map(|root| root.value),
            option_adjusted_spread_error: spread.map(|root| root.error),
            implied_volatility: volatility.map(|root| root.value),
            implied_volatility_error: volatility.map(|root| root.error),
            ..of_payments
        })
    }

    /// What a bond's known payments imply, with no model.
    fn yields(&self, dirty: f64) -> Result<Implied> {
        let (bond, schedule) = self.inputs.security()?;
        let (settlement, interest_years) = (schedule.settlement, bond.interest_years());
        let years_to = |date| interest_years(date) - interest_years(settlement);
        let owed: Vec<_> =
            bond.owed_after(settlement).map(|payment| (payment, years_to(payment.due))).collect();
        let yield_to = |end: Date, amount: f64| {
            let until_end = owed.iter().filter(|(payment, _)| payment.due <= end);
            let flows =
                until_end.map(|(payment, years)| (*years, payment.interest + payment.principal));
            internal_rate(
                flows.chain([(years_to(end), amount)]),
                dirty * bond.outstanding(settlement),
                bond.compounding(),
            )
        };
        let exercise = |right: &ExerciseRight| {
            Some(ExerciseYield {
                date: right.due,
                side: right.side,
                rate: yield_to(right.due, right.amount)?,
            })
        };
        let to_exercise: Vec<_> =
            schedule.decisions.iter().filter_map(|decision| exercise(&decision.right)).collect();
        let to_maturity = yield_to(bond.maturity, 0.0);
        let calls = to_exercise
            .iter()
            .filter(|each| each.side == Side::Call)
            .map(|each| (each.rate, each.date));
        let worst = to_maturity
            .map(|rate| (rate, bond.maturity))
            .into_iter()
            .chain(calls)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        let z_spread = spreads_from(0.0, 1e-14).solve(&mut |spread| -> Result<f64> {
            Ok(self.inputs.bumped(&at_spread(spread))?.security()?.1.known_value() - dirty)
        })?;
        Ok(Implied {
            yield_to_maturity: to_maturity,
            yield_to_worst: worst.map(|(rate, _)| rate),
            worst_date: worst.map(|(_, date)| date),
            yields_to_exercise: Some(to_exercise),
            z_spread,
            ..Implied::default()
        })
    }

    fn volatilities(&self) -> Search {
        let (usual, highest) = match &self.inputs.model {
            Dynamics::ShortRate(model) => {
                (model.usual_volatility(), model.highest_volatility(self.inputs.end()))
            }
            _ => (0.2, 1.0),
        };
        let guess = usual.min(0.5 * highest);
        Search { guess, step: 0.1 * guess, limits: 0.0..=highest, tolerance: 1e-8 * guess }
    }
}

/// The rate, compounded `per_year`, at which `flows` of years and amounts are worth `price`.
fn internal_rate(
    flows: impl Iterator<Item = (f64, f64)> + Clone,
    price: f64,
    per_year: f64,
) -> Option<f64> {
    flows.clone().find(|(years, _)| *years > 0.0)?;
    // A call a day away at far from the price has a yield of thousands of percent.
    let search = Search { guess: 0.04, step: 0.01, limits: -500.0..=500.0, tolerance: 1e-15 };
    let value = |rate: f64| {
        flows.clone().map(|(years, amount)| amount * exp((-rate * years).min(600.0))).sum::<f64>()
    };
    let continuous =
        search.solve_plain(|rate| crate::math::ln((value(rate) / price).max(1e-300)))?;
    Some(per_year * exp_m1(continuous / per_year))
}
