//! What a market price implies.

use serde::{Deserialize, Serialize};

use super::Valuation;
use super::sensitivity::BASIS_POINT;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, check};
use crate::market::Snapshot;
use crate::math::roots::Search;
use crate::math::{exp, exp_m1};
use crate::products::{Right, Side};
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
/// figure is absent if no value gives the quoted price.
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

pub(super) fn no_solution(what: &str) -> Warning {
    Warning::new(WarningCode::NoSolution, what, format!("No value of {what} gives that price."))
}

impl Valuation<'_> {
    /// The yields and spreads of a `dirty` price, and if asked its volatility.
    pub(crate) fn implied(
        &self,
        dirty: f64,
        with_volatility: bool,
        warnings: &mut Vec<Warning>,
    ) -> Result<Implied> {
        let bond = self.bond;
        let start = bond.interest_years(self.settlement);
        let owed: Vec<_> = (bond.owed_after(self.settlement))
            .map(|payment| {
                (
                    payment.due,
                    bond.interest_years(payment.due) - start,
                    payment.interest + payment.principal,
                )
            })
            .collect();
        let paid = dirty * bond.outstanding(self.settlement);
        let yield_to = |end: Date, amount: f64| {
            let flows = owed.iter().filter(|flow| flow.0 <= end).map(|flow| (flow.1, flow.2));
            internal_rate(
                flows.chain([(bond.interest_years(end) - start, amount)]),
                paid,
                bond.compounding(),
            )
        };
        let exercise = |right: &Right| {
            Some(ExerciseYield {
                date: right.due,
                side: right.side,
                rate: yield_to(right.due, right.amount)?,
            })
        };
        let to_exercise: Vec<_> =
            bond.open_rights(self.market.date, self.settlement).filter_map(exercise).collect();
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

        let with_spread = |spread| self.timeline_on(&Snapshot { spread, ..self.market.clone() });
        let spreads = |guess, tolerance| Search {
            guess,
            step: -10.0 * BASIS_POINT,
            limits: check::RATES,
            tolerance,
        };
        let z_spread =
            spreads(0.0, 1e-14).solve_plain(|spread| with_spread(spread).straight_price() - dirty);
        let spread = self.solve(&spreads(z_spread.unwrap_or(0.0), 1e-11), dirty, &|spread| {
            Ok((with_spread(spread), self.model.clone()))
        })?;
        let volatility = with_volatility.then(|| self.implied_volatility(dirty)).transpose()?;

        let missing = [
            ("yieldToMaturity", to_maturity.is_none()),
            ("zSpread", z_spread.is_none()),
            ("optionAdjustedSpread", spread.is_none()),
            ("impliedVolatility", volatility == Some(None)),
        ];
        warnings.extend(missing.into_iter().filter(|each| each.1).map(|each| no_solution(each.0)));
        Ok(Implied {
            yield_to_maturity: to_maturity,
            yield_to_worst: worst.map(|worst| worst.0),
            worst_date: worst.map(|worst| worst.1),
            yields_to_exercise: Some(to_exercise),
            z_spread,
            option_adjusted_spread: spread.map(|found| found.0),
            option_adjusted_spread_error: spread.map(|found| found.1),
            implied_volatility: volatility.flatten().map(|found| found.0),
            implied_volatility_error: volatility.flatten().map(|found| found.1),
        })
    }

    fn implied_volatility(&self, dirty: f64) -> Result<Option<(f64, f64)>> {
        let highest = self.model.highest_volatility(self.timeline.end);
        let usual = self.model.usual_volatility().min(0.5 * highest);
        let search = Search {
            guess: usual,
            step: 0.1 * usual,
            limits: 0.0..=highest,
            tolerance: 1e-8 * usual,
        };
        self.solve(&search, dirty, &|volatility| {
            Ok((self.timeline.clone(), self.model.with_volatility(|_| volatility)))
        })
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
