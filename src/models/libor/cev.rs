//! Options on one rate with constant elasticity of variance.

use libm::pow;

use super::{Cev, Libor};
use crate::market::{Convention, Optionlet};
use crate::math::{chi_square, ln};

/// Past this the closed form's series is long, and the expansion is within a millionth of it.
const MOST_NONCENTRALITY: f64 = 1e6;

/// A limit matters if a rate can go there and on to the strike within this many deviations.
const REACH: f64 = 3.0;

/// Black's formula at Hagan and Woodward's equivalent volatility. `deviation` is today's relative
/// volatility times √time.
pub(super) fn expanded_call(exponent: f64, forward: f64, strike: f64, deviation: f64) -> f64 {
    let (bend, middle) = (1.0 - exponent, 0.5 * (forward + strike));
    let relative = deviation * pow(forward / middle, bend);
    let distance = (forward - strike) / middle;
    let rise = bend * ((3.0 - bend) * distance * distance + bend * relative * relative) / 24.0;
    Convention::Black.call(forward, strike, relative * (1.0 + rise))
}

/// Andersen and Andreasen's closed form. A rate that reaches zero stays there.
fn call(exponent: f64, forward: f64, strike: f64, deviation: f64) -> f64 {
    let bend = 1.0 - exponent;
    let c = 1.0 / (bend * bend * deviation * deviation);
    if c > MOST_NONCENTRALITY {
        return expanded_call(exponent, forward, strike, deviation);
    }
    let (a, b) = (c * pow(strike / forward, 2.0 * bend), 1.0 / bend.abs());
    let [at_strike, at_forward] = [chi_square::cdf(a, b + 2.0, c), chi_square::cdf(c, b, a)];
    match bend > 0.0 {
        true => forward * (1.0 - at_strike) - strike * at_forward,
        false => forward * (1.0 - at_forward) - strike * at_strike,
    }
}

impl Libor {
    pub(crate) fn is_cev(&self) -> bool {
        self.cev.is_some_and(|cev| cev.exponent != 1.0)
    }

    /// The deviation of a caplet's rate, relative to its level today.
    fn caplet_deviation(&self, Optionlet { expiry, period, .. }: &Optionlet) -> f64 {
        self.surface.variance((*expiry, expiry + period), 0.0, *expiry).sqrt()
    }

    /// The price per 100. It leaves out a CEV's limit.
    pub(crate) fn caplet(&self, optionlet: &Optionlet, strike: f64) -> f64 {
        let [forward, strike] =
            [optionlet.forward(), strike].map(|rate| (rate + self.displacement).max(1e-12));
        let deviation = self.caplet_deviation(optionlet);
        let expected = match self.cev {
            Some(Cev { exponent, .. }) => call(exponent, forward, strike, deviation),
            None => Convention::Black.call(forward, strike, deviation),
        };
        100.0 * optionlet.annuity() * expected
    }

    /// Whether a CEV's limit may change that price.
    pub(crate) fn limit_matters(&self, optionlet: &Optionlet, strike: f64) -> bool {
        let Some(Cev { exponent, limit: Some(limit) }) = self.cev else { return false };
        let (bend, forward) = (1.0 - exponent, optionlet.forward().max(1e-12));
        // On this scale the rate's volatility is constant, and the limited side is negative.
        let scaled = |rate: f64| libm::expm1(bend * ln(rate.max(1e-12) / forward)) / bend.abs();
        let distance = |rate| (scaled(rate) - scaled(limit)).max(0.0);
        let is_near =
            distance(forward) + distance(strike) < REACH * self.caplet_deviation(optionlet);
        bend != 0.0 && (is_near || distance(forward).min(distance(strike)) == 0.0)
    }
}
