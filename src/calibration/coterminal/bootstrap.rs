//! Volatility steps that price a series of at-the-money swaptions, one step to each expiry.
//!
//! To first order a swap's value is linear in the factors, so its variance is linear in the steps'
//! squares, which are found in order. Where that is only an approximation, each swaption's variance
//! is corrected by how far its exact price missed, until the corrections settle.

use std::f64::consts::TAU;

use crate::base::{Error, ErrorCode, Result, Warning, Within};
use crate::calibration::option_prices::{exact, exposure};
use crate::market::{DiscountCurve, Optionlet, Quoted};
use crate::math::covariance::{Both, Covariance};
use crate::math::linear::dot;
use crate::math::{exp, normal};
use crate::models::{
    BlackKarasinski, Dynamics, Factor, ForwardSwap, HullWhite, Libor, LiborMarket, Model, Skew,
    Tenor, TwoFactor, VolatilityStep,
};

const MOST_ROUNDS: usize = 30;

/// The model with a volatility of 1.
enum Unit {
    HullWhite(Factor),
    TwoFactor,
    BlackKarasinski,
    Libor(Box<MarketModel>),
}

/// One volatility for all forwards only changes the pace of time, so a swap's deviation sets its price.
struct MarketModel {
    model: Libor,
    tenor: Tenor,
    swaps: Vec<ForwardSwap>,
}

pub(super) struct Bootstrap {
    pub(super) shape: Model,
    unit: Unit,
    /// The Gaussian factors behind it. One that a model lacks has no exposure.
    factors: TwoFactor,
    /// Each swap's, to those.
    exposures: Vec<Both>,
    highest: f64,
}

#[derive(Clone)]
pub(super) struct Solution {
    pub(super) steps: Vec<VolatilityStep>,
    /// Each swaption's, under those steps.
    pub(super) prices: Vec<f64>,
    /// The approximate deviation of each swap, as a multiple of that which its exact price implies.
    corrections: Vec<f64>,
}

/// Refuses a model that has no shape to keep.
pub(crate) fn check_shape(model: &Model) -> Result<()> {
    match (
        model,
        model.with_volatility_steps(&[VolatilityStep::new(1.0, 0.01)]).resolve(&mut Vec::new()),
    ) {
        (Model::StochasticHjm(_), _) => Err(Error::new(
            ErrorCode::Unsupported,
            "model.kind",
            "stochasticHjm",
            "with fitTo, a model that prices swaptions: hullWhite, twoFactorGaussian, blackKarasinski or liborMarket",
        )),
        (_, Ok(Dynamics::ShortRate(unit))) if unit.factor.lowest_volatility() == 0.0 => {
            let accepted = "with fitTo, volatilities that move rates, since their ratio is kept";
            Err(Error::new(ErrorCode::Conflict, "model.factors", (), accepted))
        }
        _ => Ok(()),
    }
}

fn swap(quoted: &Quoted) -> &Optionlet {
    &quoted.option.optionlets[0]
}

impl Bootstrap {
    /// `dates` are those between which the market model has its forwards, the last payment's among them.
    pub(super) fn new(
        shape: &Model,
        curve: &DiscountCurve,
        swaptions: &[Quoted],
        dates: &[f64],
    ) -> Result<Self> {
        // A Gaussian volatility of 1 is out of bounds, so the model is resolved at an eighth.
        const PROBE: f64 = 0.125;
        let probe = shape.with_volatility_steps(&[VolatilityStep::new(1.0, PROBE)]);
        let alone = |factor: Factor| TwoFactor::new([factor.clone(), factor], 0.0);
        let each = |of: &dyn Fn(&Optionlet) -> Result<Both>| -> Result<Vec<Both>> {
            swaptions.iter().map(|quoted| of(swap(quoted))).collect()
        };
        let (unit, factors, exposures) = match probe.resolve(&mut Vec::new()).within("model")? {
            Dynamics::ShortRate(model) => {
                let factor = model.factor.with_volatility(|value| value / PROBE);
                let (factors, speed) = (alone(factor.clone()), factor.mean_reversion());
                match model.is_lognormal {
                    true => {
                        let exposures = each(&|swap| Ok([exposure(swap, speed, true), 0.0]))?;
                        (Unit::BlackKarasinski, factors, exposures)
                    }
                    false => (Unit::HullWhite(factor), factors, vec![[1.0, 0.0]; swaptions.len()]),
                }
            }
            Dynamics::TwoFactor(model) => {
                let speeds = model.mean_reversions();
                let exposures = each(&|swap| Ok(speeds.map(|it| exposure(swap, it, false))))?;
                (Unit::TwoFactor, model.with_volatility(|_| 1.0), exposures)
            }
            Dynamics::Libor(model) => {
                let tenor = Tenor::new(&model, dates)?;
                let on_tenor = |quoted| model.forward_swap(&tenor, curve, swap(quoted));
                let swaps: Vec<_> = swaptions.iter().map(on_tenor).collect::<Result<_>>()?;
                let exposure = |(on_tenor, quoted)| {
                    let shocks = model.swap_shocks(&tenor, on_tenor, 1);
                    [(dot(&shocks, &shocks) / swap(quoted).expiry).sqrt() / PROBE, 0.0]
                };
                let exposures = swaps.iter().zip(swaptions).map(exposure).collect();
                let unit = Unit::Libor(Box::new(MarketModel { model, tenor, swaps }));
                (unit, alone(Factor::new(0.0, vec![(0.0, 1.0)])), exposures)
            }
            Dynamics::Hjm(_) => unreachable!("check_shape refuses it"),
        };
        let highest = match unit {
            Unit::BlackKarasinski => BlackKarasinski::HIGHEST_VOLATILITY,
            Unit::Libor(_) => LiborMarket::HIGHEST_VOLATILITY,
            // A bond's log deviation peaks at under 0.4 of the bound that those limits allow for.
            _ => {
                let end = dates.iter().copied().fold(0.0, f64::max);
                let share = if matches!(unit, Unit::TwoFactor) { 1.0 } else { 2.0 };
                HullWhite::HIGHEST_VOLATILITY.min(2.5 * share * factors.highest_volatility(end))
            }
        };
        Ok(Self { shape: shape.clone(), unit, factors, exposures, highest })
    }

    /// The steps that come nearest to the swaptions' prices. `near` is a solution for similar prices.
    pub(super) fn solve(
        &self,
        curve: &DiscountCurve,
        swaptions: &[Quoted],
        near: Option<&Solution>,
    ) -> Result<Solution> {
        let wanted: Vec<f64> =
            swaptions.iter().map(|quoted| self.deviation(swap(quoted), quoted.price)).collect();
        let corrections = near.map_or(vec![1.0; wanted.len()], |near| near.corrections.clone());
        let mut solution = Solution { steps: Vec::new(), prices: Vec::new(), corrections };
        let (mut best, mut least_error) = (solution.clone(), f64::INFINITY);
        for _ in 0..MOST_ROUNDS {
            let corrected = wanted.iter().zip(&solution.corrections).map(|(a, b)| a * b);
            let (steps, reached) = self.steps(swaptions, &corrected.collect::<Vec<_>>());
            solution.prices = self.prices(curve, swaptions, &steps, &reached)?;
            solution.steps = steps;
            let tolerance = match self.unit {
                Unit::HullWhite(_) => return Ok(solution),
                // A tree's prices jump a little as its branches move.
                Unit::BlackKarasinski => 1e-6,
                Unit::Libor(_) => 1e-8,
                Unit::TwoFactor => 1e-11,
            };
            let miss = |(quoted, price): (&Quoted, &f64)| (price - quoted.price).abs();
            let error: f64 = swaptions.iter().zip(&solution.prices).map(miss).sum();
            if error <= least_error {
                (best, least_error) = (solution.clone(), error);
            }
            let mut is_settled = true;
            for (index, correction) in solution.corrections.iter_mut().enumerate() {
                let implied = self.deviation(swap(&swaptions[index]), solution.prices[index]);
                if implied > 1e-12 && implied.is_finite() {
                    let earlier = std::mem::replace(correction, reached[index] / implied);
                    is_settled &= (*correction - earlier).abs() < tolerance * earlier;
                }
            }
            if is_settled {
                return Ok(solution);
            }
        }
        // A lognormal rate's swaptions can be out of its reach, and the corrections then run away.
        Ok(best)
    }

    pub(super) fn doubt(&self, swaptions: &[Quoted]) -> Option<Warning> {
        let Unit::Libor(libor) = &self.unit else { return None };
        libor.model.doubt("market.swaptions", swaptions)
    }

    /// The steps that come nearest to the `wanted` deviations, and the deviations that they give.
    fn steps(&self, swaptions: &[Quoted], wanted: &[f64]) -> (Vec<VolatilityStep>, Vec<f64>) {
        let (mut covariance, mut start) = (Covariance::default(), 0.0);
        let step = |((quoted, exposure), wanted): ((&Quoted, &Both), &f64)| {
            let expiry = swap(quoted).expiry;
            let left = covariance.scaled(self.factors.decays(expiry - start));
            let added = self.factors.covariance(start, expiry);
            let lacking = (wanted * wanted - left.variance(*exposure)).max(0.0);
            let value = (lacking / added.variance(*exposure).max(1e-300)).sqrt().min(self.highest);
            (covariance, start) = (left + added.scaled([value; 2]), expiry);
            (VolatilityStep::new(expiry, value), covariance.variance(*exposure).sqrt())
        };
        swaptions.iter().zip(&self.exposures).zip(wanted).map(step).unzip()
    }

    fn prices(
        &self,
        curve: &DiscountCurve,
        swaptions: &[Quoted],
        steps: &[VolatilityStep],
        deviations: &[f64],
    ) -> Result<Vec<f64>> {
        let is_free = |step: &VolatilityStep| self.is_free(step);
        match &self.unit {
            // The formula was inverted to the last digit.
            Unit::HullWhite(_) if steps.iter().all(is_free) => {
                Ok(swaptions.iter().map(|quoted| quoted.price).collect())
            }
            Unit::Libor(libor) => {
                let MarketModel { model, tenor, swaps } = &**libor;
                let price = |(index, quoted): (usize, &Quoted)| {
                    let option = (swap(quoted), quoted.option.strike);
                    model.swaption(tenor, &swaps[index], option, deviations[index])
                };
                Ok(swaptions.iter().enumerate().map(price).collect())
            }
            _ => exact(&self.shape.with_volatility_steps(steps), curve, swaptions),
        }
    }

    /// The share by which its swaption prices may be off those of the model, as measured in `docs/swaptions.md`.
    pub(super) fn relative_error(&self) -> f64 {
        match &self.shape {
            Model::BlackKarasinski(_) => 0.002,
            Model::LiborMarket(LiborMarket { skew: Some(Skew::Cev(_)), .. }) => 0.015,
            Model::LiborMarket(_) => 0.006,
            _ => 0.0,
        }
    }

    /// Whether it is on neither bound.
    pub(super) fn is_free(&self, step: &VolatilityStep) -> bool {
        0.0 < step.value && step.value < self.highest
    }

    /// The deviation of the swap's value that an at-the-money `price` implies, or under Hull-White the
    /// factor's. It is infinite if none gives so much.
    fn deviation(&self, swap: &Optionlet, price: f64) -> f64 {
        let displacement = match &self.unit {
            _ if price <= 0.0 => return 0.0,
            Unit::HullWhite(factor) => return factor_deviation(factor, swap, 0.01 * price),
            Unit::TwoFactor => return 0.01 * price * TAU.sqrt(),
            Unit::BlackKarasinski => 0.0,
            Unit::Libor(libor) => libor.model.displacement(),
        };
        let most = swap.annuity() * (swap.forward() + displacement);
        match 0.01 * price < most {
            true => -2.0 * most * normal::quantile(0.5 - 0.005 * price / most),
            false => f64::INFINITY,
        }
    }
}

/// Inverts Jamshidian's formula at the money, by Newton's method on the deviation `s` and the critical
/// value `z` at once. The price is stationary in `z`, so one step of that serves each step of `s`.
fn factor_deviation(factor: &Factor, swap: &Optionlet, price: f64) -> f64 {
    let flows: Vec<_> =
        swap.flows(swap.forward()).map(|(years, value)| (factor.loading(years), value)).collect();
    let (slope, curvature) =
        flows.iter().fold((0.0, 0.0), |(slope, curvature), (loading, value)| {
            (slope + value * loading, curvature + value * loading * loading)
        });
    let mut s = price * TAU.sqrt() / slope;
    let mut z = -0.5 * s * curvature / slope;
    for _ in 0..50 {
        let (mut bond, mut fall) = (0.0, 0.0);
        for (loading, today) in &flows {
            let value = today * exp(-loading * s * (z + 0.5 * loading * s));
            (bond, fall) = (bond + value, fall + value * loading);
        }
        let (vega, by_z) = (normal::density(z) * fall, (bond - swap.start) / (s * fall));
        z += by_z;
        let sold = flows.iter().map(|(loading, today)| today * normal::cdf(-z - loading * s));
        let by_s = (price - swap.start * normal::cdf(-z) + sold.sum::<f64>()) / vega;
        if by_s.abs() < 1e-6 * s + 1e-14 && (by_z * s).abs() < 1e-6 * s + 1e-12 {
            return s + by_s;
        }
        (s, z) = (s + by_s, z * (1.0 + by_s / s));
    }
    f64::INFINITY
}
