//! A study's sums as results.

use super::StudyJob;
use super::figure::Figure;
use super::results::*;
use super::variants::{CURVATURE_SHIFT, Label, SLOPE_SHIFT};
use crate::analytics::{KeyRate, Redemption, RedemptionDate, Sensitivities};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::market::Shift;
use crate::math::statistics::{percentile, sorted};
use crate::math::{decay_integral, exp};
use crate::methods::{REPLICATES, Solver};
use crate::products::Side;
use crate::time::Date;

/// All that a study found. Parts that were not asked for, or are not yet done, are absent.
pub(crate) struct Findings {
    pub(crate) settlement: Date,
    pub(crate) accrued: f64,
    /// Each with its error.
    pub(crate) price: (f64, f64),
    pub(crate) straight: (f64, f64),
    pub(crate) simulation: Option<SimulationReport>,
    pub(crate) redemption: Option<Redemption>,
    pub(crate) expected_coupons: Option<Vec<ExpectedCoupon>>,
    pub(crate) rate_fan: Option<RateFan>,
    pub(crate) sensitivities: Option<Sensitivities>,
    pub(crate) key_rates: Option<Vec<KeyRate>>,
    pub(crate) what_ifs: Option<Vec<WhatIf>>,
    pub(crate) sweeps: Option<Vec<WhatIf>>,
    pub(crate) warnings: Vec<Warning>,
}

/// Above this share of cut-off variances, the simulated model is no longer quite the stated one.
pub(crate) const NOTABLE_TRUNCATION: f64 = 0.01;

pub(crate) fn negative_variance(share: f64) -> Warning {
    let message = format!(
        "A variance is negative {:.1}% of the time. Simulation takes it as zero, and the transform is only an approximation.",
        100.0 * share
    );
    Warning::new(WarningCode::NegativeVariance, "model", message)
}

impl StudyJob {
    pub(super) fn findings(&self) -> Result<Findings> {
        let simulated = || self.runs.iter().map(|run| (run.label, self.prices(run))).collect();
        let priced: Vec<(Label, [Figure; 2])> =
            if self.solver.is_some() { self.solved.clone() } else { simulated() };
        let ([price, straight], wanted) = (&priced[0].1, self.wanted);
        if !(price.value() + price.error() + straight.value() + straight.error()).is_finite() {
            return Err(Error::new(
                ErrorCode::VolatilityTooHigh,
                "model",
                (),
                "a model whose paths stay finite",
            ));
        }
        let find = |label: Label| priced.iter().find(|each| each.0 == label).map(|each| &each.1[0]);
        let what_if = |(label, [changed, straight]): &(Label, [Figure; 2]), is_sweep: bool| {
            let ((&Label::WhatIf(input, value), false) | (&Label::Sweep(input, value), true)) =
                (label, is_sweep)
            else {
                return None;
            };
            let change = Figure::sum([(1.0, changed), (-1.0, price)]);
            Some(WhatIf {
                input,
                value,
                dirty_price: changed.value(),
                straight_price: straight.value(),
                change: change.value(),
                change_error: change.error(),
            })
        };
        let key_rate = |years| {
            let ([down, up], weight) = (
                [-SLOPE_SHIFT, SLOPE_SHIFT].map(|size| find(Label::KeyRate(years, size))),
                0.5 / SLOPE_SHIFT,
            );
            let loss = Figure::sum([(weight, down?), (-weight, up?)]);
            Some(KeyRate::new(years, price.value(), (loss.value(), loss.error())))
        };
        let has_paths = self.groups_done > 0;
        Ok(Findings {
            settlement: self.basics.settlement,
            accrued: self.basics.accrued,
            price: (price.value(), price.error()),
            straight: self
                .basics
                .straight
                .map_or((straight.value(), straight.error()), |exact| (exact, 0.0)),
            simulation: self.solver.is_none().then(|| self.simulation_report(price)),
            redemption: (wanted.redemption && has_paths).then(|| self.redemption()),
            expected_coupons: (wanted.expected_coupons && has_paths)
                .then(|| self.expected_coupons()),
            rate_fan: (wanted.rate_fan && self.is_done).then(|| self.rate_fan()),
            sensitivities: sensitivities(&priced),
            key_rates: Shift::key_terms(self.basics.end).map(key_rate).collect(),
            what_ifs: wanted
                .what_ifs
                .then(|| priced.iter().filter_map(|each| what_if(each, false)).collect()),
            sweeps: wanted
                .sweeps
                .then(|| priced.iter().filter_map(|each| what_if(each, true)).collect()),
            warnings: self.all_warnings(price.error()),
        })
    }

    fn truncated_share(&self) -> Option<f64> {
        (self.is_under_hjm() && self.groups_done > 0).then(|| self.runs[0].tally.truncated_share())
    }

    fn all_warnings(&self, error: f64) -> Vec<Warning> {
        let mut warnings = self.warnings.clone();
        let (field, wanted) = match self.solver {
            Some(Solver::Quadrature(tolerance)) => ("method.tolerance", Some(tolerance)),
            Some(_) => ("", None),
            None => ("method.targetError", self.settings.target_error),
        };
        if self.is_done && wanted.is_some_and(|wanted| error > wanted) {
            warnings.push(Warning::new(
                WarningCode::ToleranceNotMet,
                field,
                format!("The error is {error:.1e} after the most work allowed."),
            ));
        }
        if self.reduction.is_some_and(|reduction| reduction.repaired) {
            let message = "The correlation matrix is not positive semidefinite. The nearest one that is was used.";
            warnings.push(Warning::new(
                WarningCode::CorrelationRepaired,
                "model.correlation",
                message,
            ));
        }
        warnings.extend(
            self.truncated_share()
                .filter(|share| *share > NOTABLE_TRUNCATION)
                .map(negative_variance),
        );
        warnings
    }

    fn simulation_report(&self, price: &Figure) -> SimulationReport {
        let bounds = (self.is_done && !self.gaps.is_empty()).then(|| {
            let (gap, owner) = (
                Figure::Sampled(self.gaps.clone()),
                self.runs[0].simulation.sole_owner().unwrap_or(0.0),
            );
            let dual = (
                price.value() + owner * gap.value(),
                (price.error() * price.error() + gap.error() * gap.error()).sqrt(),
            );
            let primal = (price.value(), price.error());
            let ((lower, lower_error), (upper, upper_error)) =
                if owner > 0.0 { (primal, dual) } else { (dual, primal) };
            Bounds { lower, lower_error, upper, upper_error }
        });
        SimulationReport {
            paths: 4 * REPLICATES * self.groups_done,
            seed: self.settings.seed,
            bounds,
            factor_reduction: self.reduction,
            negative_variance_share: self.truncated_share(),
        }
    }

    fn redemption(&self) -> Redemption {
        let (run, market) = (&self.runs[0], &self.study.market);
        let milestones = run.simulation.milestones();
        let (mut dates, mut lives, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        let mut end = |chances: Vec<f64>, repaid: f64| {
            let (chances, years) =
                (Figure::Sampled(chances), (repaid - market.time(self.basics.settlement)).max(0.0));
            let probability = chances.value() * exp(-market.hazard_rate * years);
            errors.push(chances.error());
            lives.push((decay_integral(market.hazard_rate, years), chances));
            probability
        };
        for (stop, milestone) in milestones.iter().enumerate() {
            let [_, exercised, ended, _] = run.tally.at_stop(stop);
            let own = ended.iter().any(|chance| *chance > 0.0).then_some((None, ended));
            for (side, chances) in
                own.into_iter().chain(milestone.right.map(|side| (Some(side), exercised)))
            {
                dates.push(RedemptionDate {
                    date: milestone.date,
                    side,
                    probability: end(chances, milestone.repaid),
                });
            }
        }
        let [held, ..] = run.tally.at_stop(milestones.len() - 1);
        let maturity_probability = end(held, milestones[milestones.len() - 1].repaid);
        let life = Figure::sum(lives.iter().map(|(years, chances)| (*years, chances)));
        let total = |side: Option<Side>| {
            dates
                .iter()
                .filter(|entry| entry.side == side)
                .fold(0.0, |sum, entry| sum + entry.probability)
        };
        Redemption {
            call_probability: total(Some(Side::Call)),
            put_probability: total(Some(Side::Put)),
            target_probability: total(None),
            maturity_probability,
            default_probability: market.hazard_rate * life.value(),
            probability_error: errors.into_iter().fold(0.0, f64::max),
            expected_life: life.value(),
            expected_life_error: life.error(),
            dates,
        }
    }

    fn expected_coupons(&self) -> Vec<ExpectedCoupon> {
        let run = &self.runs[0];
        let coupon = |(stop, date): (usize, Date)| {
            let [held, _, _, paid] = run.tally.at_stop(stop).map(Figure::Sampled);
            let (probability, rate) = (held.value(), paid.value() / held.value());
            let standard_error = Figure::sum([(1.0, &paid), (-rate, &held)]).error() / probability;
            (probability > 0.0).then_some(ExpectedCoupon {
                date,
                probability,
                rate,
                standard_error,
            })
        };
        run.simulation
            .milestones()
            .iter()
            .map(|milestone| milestone.date)
            .enumerate()
            .skip(1)
            .filter_map(coupon)
            .collect()
    }

    fn rate_fan(&self) -> RateFan {
        let milestones = self.runs[0].simulation.milestones();
        let paths = || self.rate_paths.chunks(milestones.len());
        let quantiles = |stop: usize| {
            let rates = sorted(paths().map(|path| path[stop]).collect());
            let [p5, p25, p50, p75, p95] =
                [0.05, 0.25, 0.5, 0.75, 0.95].map(|share| percentile(&rates, share));
            RateQuantiles { date: milestones[stop].date, p5, p25, p50, p75, p95 }
        };
        RateFan {
            dates: (0..milestones.len()).map(quantiles).collect(),
            paths: paths().take(12).map(<[f64]>::to_vec).collect(),
        }
    }
}

fn sensitivities(priced: &[(Label, [Figure; 2])]) -> Option<Sensitivities> {
    let (base, at) = (&priced[0].1[0], |size| {
        priced.iter().find(|each| each.0 == Label::Shift(size)).map(|each| &each.1[0])
    });
    let (slope, curvature) = (0.5 / SLOPE_SHIFT, 1.0 / (CURVATURE_SHIFT * CURVATURE_SHIFT));
    let loss = Figure::sum([(slope, at(-SLOPE_SHIFT)?), (-slope, at(SLOPE_SHIFT)?)]);
    let bend = Figure::sum([
        (curvature, at(-CURVATURE_SHIFT)?),
        (-2.0 * curvature, base),
        (curvature, at(CURVATURE_SHIFT)?),
    ]);
    let vega = Figure::sum(priced.iter().filter_map(|(label, prices)| {
        if let Label::Volatility(points) = label { Some((1.0 / points, &prices[0])) } else { None }
    }));
    Some(Sensitivities::new(
        base.value(),
        [loss, bend, vega].map(|figure| (figure.value(), figure.error())),
    ))
}
