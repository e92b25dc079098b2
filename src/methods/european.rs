//! European options on zero-coupon bonds: in closed form under Gaussian models, and by Fourier inversion
//! under stochastic HJM.

use std::f64::consts::{PI, TAU};

use serde::{Deserialize, Serialize};

use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, check};
use crate::market::{Convention, DiscountCurve, Optionlet, Snapshot};
use crate::math::complex::{self, Complex};
use crate::math::lanes::{self, WIDTH};
use crate::math::random::vector_stream;
use crate::math::{exp, ln};
use crate::models::{
    Dynamics, Factor, HjmPaths, Moments, ObservationDate, Paths, StochasticHjm, TimeGrid, Transform,
};
use crate::products::{Options, Side};

const FINEST_LEVEL: u32 = 4;

/// Steps of the differential equations in one inversion: about a tenth of a second.
const MOST_STEPS: usize = 200_000;

/// Settings of the closed form or Fourier inversion.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Analytic {
    /// An inversion is refined until its error estimate per 100 is below this. Defaults to 0.000001.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
}

impl Analytic {
    pub(crate) fn tolerance(&self) -> Result<f64> {
        check::number("tolerance", self.tolerance.unwrap_or(1e-6), 1e-9..=1.0)
    }
}

/// An option to exchange a payment at expiry for one at maturity, each given by its value today.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ZeroOption {
    pub(crate) expiry: f64,
    pub(crate) maturity: f64,
    pub(crate) bond: f64,
    pub(crate) strike: f64,
    pub(crate) is_call: bool,
}

impl ZeroOption {
    /// The options that are still open. A bond option that expires today is, and a caplet fixed today is not.
    pub(crate) fn all(options: &Options, market: &Snapshot) -> Result<Vec<Self>> {
        if market.hazard_rate > 0.0 || market.spread != 0.0 {
            let field = if market.spread != 0.0 { "market.spread" } else { "market.credit" };
            return Err(Error::new(
                ErrorCode::Unsupported,
                field,
                (),
                "neither credit nor a spread, for an option",
            ));
        }
        let grace = i32::from(options.strike_rate.is_some());
        let last = options.zero_options[options.zero_options.len() - 1];
        market.date.check(
            "market.valuationDate",
            last.maturity.add_months(-1212),
            last.expiry.add_days(-grace),
            "until the option expires",
        )?;
        let open =
            options.zero_options.iter().filter(|each| each.expiry >= market.date.add_days(grace));
        Ok(open
            .map(|each| {
                let (expiry, maturity) = (market.time(each.expiry), market.time(each.maturity));
                let (bond, strike) = (
                    each.face * market.curve.discount(maturity),
                    each.strike * market.curve.discount(expiry),
                );
                Self { expiry, maturity, bond, strike, is_call: options.right == Side::Call }
            })
            .collect())
    }

    /// A caplet on 100, for the period of `years` from `expiry`.
    pub(crate) fn caplet(optionlet: &Optionlet, strike: f64) -> Self {
        let Optionlet { expiry, period, accrual, start, ref ends, .. } = *optionlet;
        Self {
            expiry,
            maturity: expiry + period,
            bond: 100.0 * (1.0 + strike * accrual) * ends[0],
            strike: 100.0 * start,
            is_call: false,
        }
    }

    /// The price if the bond's logarithm is normal with this variance.
    fn lognormal(&self, variance: f64) -> f64 {
        let (got, given) =
            if self.is_call { (self.bond, self.strike) } else { (self.strike, self.bond) };
        Convention::Black.call(got, given, variance.sqrt())
    }

    pub(crate) fn under_hull_white(&self, factor: &Factor) -> f64 {
        let loading = factor.loading(self.maturity - self.expiry);
        self.lognormal(
            loading * loading * factor.advance(&Moments::default(), self.expiry).variance,
        )
    }
}

/// Prices options without simulation.
pub(crate) struct OptionPricer<'a> {
    pub(crate) model: &'a Dynamics,
    pub(crate) curve: &'a DiscountCurve,
    pub(crate) tolerance: f64,
}

impl OptionPricer<'_> {
    /// The prices of options that share an expiry and a bond, and their largest error.
    pub(crate) fn prices(&self, options: &[ZeroOption]) -> Result<(Vec<f64>, f64)> {
        match (self.model, self.model.gaussian()) {
            (_, Some(factor)) => {
                Ok((options.iter().map(|option| option.under_hull_white(factor)).collect(), 0.0))
            }
            (Dynamics::TwoFactor(model), _) => {
                let ZeroOption { expiry, maturity, .. } = options[0];
                let variance =
                    model.covariance(0.0, expiry).variance(model.loadings(maturity - expiry));
                Ok((options.iter().map(|option| option.lognormal(variance)).collect(), 0.0))
            }
            (Dynamics::Hjm(model), _) => Ok(invert(model, self.curve, options, self.tolerance)),
            _ => Err(Error::new(
                ErrorCode::Unsupported,
                "model.kind",
                (),
                "hullWhite, twoFactorGaussian or stochasticHjm",
            )),
        }
    }

    /// Doubts about prices out to `horizon` whose error, at `field`'s tolerance, came to `error`.
    pub(crate) fn add_warnings(
        &self,
        horizon: f64,
        (field, error): (&str, f64),
        warnings: &mut Vec<Warning>,
    ) {
        if let Dynamics::Hjm(model) = self.model {
            warnings.extend(negative_variance(negative_variance_share(model, self.curve, horizon)));
        }
        if error > self.tolerance {
            warnings.push(Warning::new(
                WarningCode::ToleranceNotMet,
                field,
                format!("The inversion's error estimate is {error:.1e}."),
            ));
        }
    }
}

/// Above a share of 1% of cut-off variances, the simulated model is no longer quite the stated one.
pub(super) fn negative_variance(share: f64) -> Option<Warning> {
    let message = format!(
        "A variance is negative {:.1}% of the time. Simulation takes it as zero, and the transform is only an approximation.",
        100.0 * share
    );
    (share > 0.01).then(|| Warning::new(WarningCode::NegativeVariance, "model", message))
}

fn invert(
    model: &StochasticHjm,
    curve: &DiscountCurve,
    options: &[ZeroOption],
    tolerance: f64,
) -> (Vec<f64>, f64) {
    // Where variance is large, the two coarsest levels can agree and both be wrong.
    let first = u32::from(
        Transform { model, curve, expiry: options[0].expiry, maturity: options[0].maturity }
            .variance()
            > 0.01,
    );
    let (mut prices, mut error) = invert_at(model, curve, options, first);
    for level in first + 1..=FINEST_LEVEL {
        let (finer, left_out) = invert_at(model, curve, options, level);
        // A level has about a sixteenth of the error of the last.
        let gap = prices.iter().zip(&finer).fold(0.0f64, |gap, (a, b)| gap.max((a - b).abs()));
        let is_stuck = left_out > gap && left_out > 0.5 * error;
        (prices, error) = (finer, 0.25 * gap + left_out + 1e-11);
        if error <= tolerance || is_stuck {
            break;
        }
    }
    (prices, error)
}

/// Lewis's formula, less the same for a lognormal bond of about the same variance:
/// `price = lognormal − √(FK)/π · ∫ Re[e^(−iwk)·(φ(½ + iw) − φ₀)]/(w² + ¼) dw`. The difference has no poles, so the
/// trapezoid rule converges fast, and the one costly term, φ, serves every strike. Also gives the size
/// of what was left out.
pub(crate) fn invert_at(
    model: &StochasticHjm,
    curve: &DiscountCurve,
    options: &[ZeroOption],
    level: u32,
) -> (Vec<f64>, f64) {
    let transform =
        Transform { model, curve, expiry: options[0].expiry, maturity: options[0].maturity };
    let variance = transform.variance();
    if variance < 1e-20 {
        return (options.iter().map(|option| option.lognormal(variance)).collect(), 0.0);
    }
    // The rule confuses strikes that are one period apart, so the period spans the tails.
    let period = (20.0 + 10.0 * f64::from(level)) * variance.sqrt();
    let (spacing, negligible) = (TAU / period, 1e-9 / f64::from(1 << (3 * level)));
    let (mut terms, mut left_out, mut steps_taken) = (Vec::new(), f64::INFINITY, 0);
    while left_out > negligible && steps_taken < MOST_STEPS {
        let frequencies: [f64; WIDTH] =
            std::array::from_fn(|lane| (terms.len() + lane) as f64 * spacing);
        let last = frequencies[WIDTH - 1];
        let steps =
            ((2.0 + transform.expiry * transform.stiffness(last)).min(1e4) as usize) << level;
        let values = transform.at(frequencies.map(|frequency| Complex::new(0.5, frequency)), steps);
        let size =
            values[WIDTH - 1].norm_sqr().sqrt().max(exp(-0.5 * variance * last * last)) / last / PI;
        // Where variance can be negative, φ stops falling and then explodes. The integral ends there.
        if !(size < left_out && values.iter().all(|value| value.norm_sqr() <= 1.01)) {
            break;
        }
        let term = |(frequency, value): (f64, Complex)| {
            let square = frequency * frequency + 0.25;
            (value - exp(-0.5 * variance * square))
                * (if frequency == 0.0 { 0.5 } else { 1.0 } * spacing / (PI * square))
        };
        terms.extend(frequencies.into_iter().zip(values).map(term));
        (left_out, steps_taken) = (size, steps_taken + steps);
    }
    let price = |option: &ZeroOption| {
        let moneyness = ln(option.strike / option.bond);
        let turn = complex::turn(-spacing * moneyness);
        let integral = terms.iter().rev().fold(Complex::ZERO, |sum, term| sum * turn + term).re;
        let correction = if moneyness.abs() < 0.5 * period {
            (option.bond * option.strike).sqrt() * integral
        } else {
            0.0
        };
        (option.lognormal(variance) - correction).max(option.lognormal(0.0))
    };
    // The correction half a period out bounds what a far strike loses, or picks up from the other tail.
    let at_edge = terms.iter().rev().fold(0.0, |sum, term| term.re - sum).abs();
    let of_tails = |option: &ZeroOption| {
        let is_far = ln(option.strike / option.bond).abs() > 0.25 * period;
        if is_far { 2.0 * (option.bond * option.strike).sqrt() * at_edge } else { 0.0 }
    };
    let tails = options.iter().map(of_tails).fold(0.0, f64::max);
    (options.iter().map(price).collect(), options[0].strike * left_out.min(variance.sqrt()) + tails)
}

/// The share of the time until `horizon` in which a variance is negative, on a few paths. The transform
/// lets such a variance act, which no real process can. Without a rate weight there is none.
fn negative_variance_share(model: &StochasticHjm, curve: &DiscountCurve, horizon: f64) -> f64 {
    const GROUPS: u32 = 32;
    if model.rate_weight == 0.0 {
        return 0.0;
    }
    let grid =
        TimeGrid { dates: vec![ObservationDate::new(horizon, horizon)], tenor_times: Vec::new() };
    let (paths, mut stream) = (HjmPaths::new(model, curve, &grid, 12), vector_stream(0, 0));
    let mut normals = vec![lanes::splat(0.0); paths.brownian_factors()];
    let share = |_| {
        let mut state = paths.start();
        for step in paths.steps(0) {
            super::monte_carlo::fill_plain(&mut normals, &mut stream, true);
            paths.advance(step, &mut state, &normals);
        }
        lanes::sum(paths.truncated(&state).unwrap_or_default())
    };
    (0..GROUPS).map(share).sum::<f64>() / f64::from(GROUPS * WIDTH as u32)
}
