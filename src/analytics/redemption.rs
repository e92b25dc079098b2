//! When the bond ends, and at what rates.

use std::sync::Arc;

use serde::Serialize;

use super::valuation::Valuation;
use crate::base::{Result, sort_by};
use crate::math::{decay_integral, exp};
use crate::methods::Boundary;
use crate::methods::pricer::{Change, Effort, Estimate, ExerciseProfile, Priced};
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
    /// How far a perpetual's endings are counted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<Date>,
    /// The probability that it is called on any date.
    pub call_probability: f64,
    /// The probability that it is put on any date.
    pub put_probability: f64,
    /// The probability that a note reaches its target before maturity.
    pub target_probability: f64,
    /// The probability that it runs to maturity, or a perpetual past `until`.
    pub maturity_probability: f64,
    /// The probability that the issuer defaults first.
    pub default_probability: f64,
    /// The probability that it is still outstanding after its next call date, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extension_probability: Option<f64>,
    /// The largest error estimate of any of these probabilities.
    pub probability_error: f64,
    /// The expected years from settlement until it ends, in any way. A perpetual's count only up to `until`.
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

/// One way to end. Its chances, one for each sample, ignore default.
struct Ending {
    /// `None` for maturity.
    early: Option<(Date, Option<Side>)>,
    /// From settlement until the holder is repaid.
    years: f64,
    chances: Vec<f64>,
}

impl Valuation<'_> {
    pub(crate) fn profile(&self, effort: Effort) -> Priced<Arc<ExerciseProfile>> {
        self.pricer.profile(&self.bump(Change::None), effort)
    }

    /// A perpetual's exercise is reported for the first half of the years that it is followed. Near the cut-off,
    /// all later rights are crowded into the last few.
    pub(super) fn counted_until(&self) -> Result<Option<Date>> {
        let (security, schedule) = self.inputs.security()?;
        let half = self.inputs.market.date.add_months(12 * (0.5 * schedule.end).round() as i32);
        let first = schedule.decisions.iter().map(|decision| decision.right.due).min();
        Ok(security.is_perpetual.then(|| first.map_or(half, |first| first.max(half))))
    }

    fn endings(
        &self,
        ExerciseProfile { schedule, outcomes, .. }: &ExerciseProfile,
    ) -> Result<Vec<Ending>> {
        let (market, (security, _)) = (&self.inputs.market, self.inputs.security()?);
        let ending = |early, time: f64, chance: &dyn Fn(usize) -> f64| Ending {
            early,
            years: (time - market.time(schedule.settlement)).max(0.0),
            chances: (0..outcomes.len()).map(|sample| chance(sample).clamp(0.0, 1.0)).collect(),
        };
        let payments = security.payments[security.period_index(market.date)..]
            .iter()
            .take(schedule.coupons.len());
        let at_target = payments.enumerate().map(|(index, payment)| {
            ending(Some((payment.due, None)), market.time(payment.paid), &|sample| {
                outcomes[sample].at_target[index]
            })
        });
        let exercised = schedule.decisions.iter().map(|decision| decision.right).enumerate().map(
            |(index, right)| {
                ending(Some((right.due, Some(right.side))), market.time(right.paid), &|sample| {
                    outcomes[sample].chances[index]
                })
            },
        );
        let until = self.counted_until()?;
        let (exercised, later): (Vec<_>, Vec<_>) = exercised.partition(|ending| {
            ending.early.zip(until).is_none_or(|((date, _), until)| date <= until)
        });
        let matured =
            ending(None, until.map_or(schedule.end, |until| market.time(until)), &|sample| {
                later
                    .iter()
                    .fold(outcomes[sample].unexercised, |sum, ending| sum + ending.chances[sample])
            });
        Ok(at_target
            .filter(|ending| ending.chances.iter().any(|chance| *chance > 0.0))
            .chain(exercised)
            .chain([matured])
            .collect())
    }

    /// Default is independent of rates, so it thins each ending by the chance of surviving to it.
    pub(crate) fn redemption(&self, profile: &ExerciseProfile) -> Result<Redemption> {
        let (hazard_rate, mut endings) = (self.inputs.market.hazard_rate, self.endings(profile)?);
        let over_samples = |figure: &dyn Fn(usize) -> f64| {
            profile.rule.estimate((0..profile.outcomes.len()).map(figure))
        };
        let life = |ending: &Ending, sample: usize| {
            ending.chances[sample] * decay_integral(hazard_rate, ending.years)
        };
        let expected_life = over_samples(&|sample| {
            endings.iter().fold(0.0, |sum, ending| sum + life(ending, sample))
        });
        let default = over_samples(&|sample| {
            endings.iter().fold(0.0, |sum, ending| sum + hazard_rate * life(ending, sample))
        });

        sort_by(&mut endings, |ending| ending.early.map_or(Date::MAX, |(date, _)| date));
        let survived = |ending: &Ending, sample: usize| {
            ending.chances[sample] * exp(-hazard_rate * ending.years)
        };
        let total = |side: Option<Side>| {
            let of_side = || {
                endings
                    .iter()
                    .filter(|ending| ending.early.is_some_and(|(_, its_side)| its_side == side))
            };
            over_samples(&|sample| {
                of_side().fold(0.0, |sum, ending| sum + survived(ending, sample)).min(1.0)
            })
        };
        let [call, put, target] = [Some(Side::Call), Some(Side::Put), None].map(total);
        let each: Vec<_> =
            endings.iter().map(|ending| over_samples(&|sample| survived(ending, sample))).collect();
        let dates = endings.iter().zip(&each).filter_map(|(ending, probability)| {
            ending.early.map(|(date, side)| RedemptionDate {
                date,
                side,
                probability: probability.value(),
            })
        });
        let calls = profile.schedule.decisions.iter().map(|decision| decision.right);
        let calls =
            calls.filter(|right| right.side == Side::Call && right.make_whole_floor.is_none());
        let extension = calls.min_by_key(|right| right.due).map(|first| {
            let market = &self.inputs.market;
            let years =
                (market.time(first.paid) - market.time(profile.schedule.settlement)).max(0.0);
            let later = || {
                endings
                    .iter()
                    .filter(|ending| ending.early.is_none_or(|(date, _)| date > first.due))
            };
            over_samples(&|sample| {
                later().fold(0.0, |sum, ending| sum + ending.chances[sample]).min(1.0)
                    * exp(-hazard_rate * years)
            })
        });
        Ok(Redemption {
            until: self.counted_until()?,
            extension_probability: extension.as_ref().map(Estimate::value),
            dates: dates.collect(),
            call_probability: call.value(),
            put_probability: put.value(),
            target_probability: target.value(),
            maturity_probability: each[each.len() - 1].value(),
            default_probability: default.value(),
            probability_error: each
                .iter()
                .chain([&call, &put, &target, &default])
                .chain(&extension)
                .map(|each| each.error())
                .fold(0.0, f64::max)
                + profile.missed_chance,
            expected_life: expected_life.value(),
            expected_life_error: expected_life.error()
                + profile.missed_chance * profile.schedule.end,
        })
    }

    /// A date is left out if no plausible rate changes its decision.
    pub(crate) fn exercise_boundary(
        &self,
        ExerciseProfile { schedule, outcomes, rule, missed_rate, .. }: &ExerciseProfile,
    ) -> Result<Vec<BoundaryPoint>> {
        let point = |index: usize| {
            let boundaries: Vec<Boundary> =
                outcomes.iter().map(|each| *each.boundaries.get(index)?).collect::<Option<_>>()?;
            let decision = &schedule.decisions[index];
            Some(BoundaryPoint {
                date: decision.right.due,
                side: decision.right.side,
                short_rate: boundaries[0].short_rate,
                term_rate: boundaries[0].term_rate,
                forward_term_rate: schedule.curve.term_rate(decision.time, schedule.end),
                error_estimate: rule
                    .estimate(boundaries.iter().map(|each| each.short_rate))
                    .error()
                    + missed_rate,
            })
        };
        let mut points: Vec<_> = (0..schedule.decisions.len()).filter_map(point).collect();
        let until = self.counted_until()?.unwrap_or(Date::MAX);
        points.retain(|point| point.date <= until);
        sort_by(&mut points, |point| point.date);
        Ok(points)
    }
}
