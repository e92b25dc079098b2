//! When the bond ends, and at what rates.

use serde::Serialize;

use super::Valuation;
use crate::base::{Result, sort_by};
use crate::math::{decay_integral, exp};
use crate::methods::{Boundary, Outcomes};
use crate::products::Side;
use crate::time::Date;

/// How the bond ends. The probabilities are risk-neutral, and all of them sum to one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Redemption {
    /// Each date on which it may end early.
    pub dates: Vec<RedemptionDate>,
    /// The probability that it is called on any date.
    pub call_probability: f64,
    /// The probability that it is put on any date.
    pub put_probability: f64,
    /// The probability that a note reaches its target before maturity.
    pub target_probability: f64,
    /// The probability that it runs to maturity.
    pub maturity_probability: f64,
    /// The probability that the issuer defaults first.
    pub default_probability: f64,
    /// The largest error estimate of any of these probabilities.
    pub probability_error: f64,
    /// The expected years from settlement until it ends, in any way.
    pub expected_life: f64,
    /// The error estimate of `expectedLife`.
    pub expected_life_error: f64,
}

/// The probability that a bond ends on one date.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RedemptionDate {
    /// The date in the terms.
    pub date: Date,
    /// Whose right it is. Absent where a note reaches its target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
    /// The probability that the bond lasts until this date and ends on it.
    pub probability: f64,
}

/// The rates below which the issuer calls, or above which the holder puts. They are risk-free,
/// continuously compounded, and as seen on the notice date.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BoundaryPoint {
    /// The date in the terms.
    pub date: Date,
    /// Whose right it is.
    pub side: Side,
    /// The critical short rate.
    pub short_rate: f64,
    /// The critical zero rate from then until maturity.
    pub term_rate: f64,
    /// What today's curve implies for that zero rate.
    pub forward_term_rate: f64,
    /// The error estimate of `shortRate`.
    pub error_estimate: f64,
}

/// The outcomes on the fine scheme and on the coarse one.
pub(crate) struct Endings<'a> {
    valuation: &'a Valuation<'a>,
    fine: Outcomes,
    coarse: Outcomes,
}

impl Valuation<'_> {
    /// Default is independent of rates, so it thins each ending by the chance of surviving to it.
    fn with_default(&self, outcomes: &Outcomes) -> Redemption {
        let Valuation { market, timeline, settlement, .. } = self;
        let (mut expected_life, mut default_probability) = (0.0, 0.0);
        let mut survive = |chance: f64, time: f64| {
            let (chance, years) =
                (chance.clamp(0.0, 1.0), (time - market.time(*settlement)).max(0.0));
            let life = chance * decay_integral(market.hazard_rate, years);
            expected_life += life;
            default_probability += market.hazard_rate * life;
            chance * exp(-market.hazard_rate * years)
        };
        let mut dates: Vec<_> = (timeline.decisions.iter().zip(&outcomes.chances))
            .map(|(decision, chance)| RedemptionDate {
                date: decision.right.due,
                side: Some(decision.right.side),
                probability: survive(*chance, market.time(decision.right.paid)),
            })
            .collect();
        sort_by(&mut dates, |entry| entry.date);
        let maturity_probability = survive(outcomes.unexercised, timeline.end);
        let total = |side| {
            let of_side = dates.iter().filter(|entry| entry.side == Some(side));
            of_side.fold(0.0, |sum, entry| sum + entry.probability).min(1.0)
        };
        Redemption {
            call_probability: total(Side::Call),
            put_probability: total(Side::Put),
            target_probability: 0.0,
            dates,
            maturity_probability,
            default_probability,
            probability_error: 0.0,
            expected_life,
            expected_life_error: 0.0,
        }
    }

    /// How the bond ends, without the work of estimating the errors.
    pub(super) fn plain_redemption(&self) -> Result<Redemption> {
        Ok(self.with_default(&self.converged.fine.outcomes(&self.timeline, self.model)?))
    }

    pub(crate) fn endings(&self) -> Result<Endings<'_>> {
        Ok(Endings {
            valuation: self,
            fine: self.converged.fine.outcomes(&self.timeline, self.model)?,
            coarse: self.converged.coarse.outcomes(&self.timeline, self.model)?,
        })
    }
}

impl Endings<'_> {
    pub(crate) fn redemption(&self) -> Redemption {
        let (fine, coarse) =
            (self.valuation.with_default(&self.fine), self.valuation.with_default(&self.coarse));
        let error = |fine, coarse| self.valuation.converged.error_between(fine, coarse);
        let probability_error = (fine.probabilities().zip(coarse.probabilities()))
            .map(|(fine, coarse)| error(fine, coarse))
            .fold(0.0, f64::max);
        let expected_life_error = error(fine.expected_life, coarse.expected_life);
        Redemption { probability_error, expected_life_error, ..fine }
    }

    /// A date is left out if no plausible rate changes its decision.
    pub(crate) fn boundary(&self) -> Vec<BoundaryPoint> {
        let Valuation { timeline, converged, .. } = self.valuation;
        let both = self.fine.boundaries.iter().zip(&self.coarse.boundaries);
        let mut points: Vec<_> = (timeline.decisions.iter().zip(both))
            .filter_map(|(decision, (fine, coarse))| {
                let Boundary { short_rate, term_rate } = (*fine)?;
                Some(BoundaryPoint {
                    date: decision.right.due,
                    side: decision.right.side,
                    short_rate,
                    term_rate,
                    forward_term_rate: timeline.curve.term_rate(decision.time, timeline.end),
                    error_estimate: converged.error_between(short_rate, (*coarse)?.short_rate),
                })
            })
            .collect();
        sort_by(&mut points, |point| point.date);
        points
    }
}

impl Redemption {
    fn probabilities(&self) -> impl Iterator<Item = f64> {
        let totals = [self.call_probability, self.put_probability, self.maturity_probability];
        self.dates
            .iter()
            .map(|entry| entry.probability)
            .chain(totals)
            .chain([self.default_probability])
    }
}
