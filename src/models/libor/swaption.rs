//! Swaptions by Hull and White's approximation: the swap rate follows the forwards, with its
//! derivative by each of them frozen at today's.

use super::{Libor, Tenor};
use crate::base::Result;
use crate::market::{Convention, DiscountCurve, Optionlet};

/// How a swap moves with the forwards of one [`Tenor`], until its option expires.
pub(crate) struct FrozenSwap {
    expiry: f64,
    /// The first forward that it depends on.
    first: usize,
    /// The move of its value, for a relative move of 1 in each displaced forward from there.
    weights: Vec<f64>,
}

impl Libor {
    pub(crate) fn frozen_swap(
        &self,
        tenor: &Tenor,
        curve: &DiscountCurve,
        optionlet: &Optionlet,
    ) -> Result<FrozenSwap> {
        let (expiry, times) = (optionlet.expiry, &tenor.times);
        let flows: Vec<_> = optionlet.flows(optionlet.forward()).collect();
        let first = (times.partition_point(|time| *time <= expiry) - 1).max(1);
        let spans = times[first..].windows(2).take_while(|span| span[0] < optionlet.end());
        let weight = |span: &[f64]| {
            let (rate, growth) = self.displaced_forward(curve, span)?;
            // The years of this period over which each payment is discounted.
            let exposed = |(years, value): &(f64, f64)| {
                value * ((expiry + years).min(span[1]) - expiry.max(span[0])).max(0.0)
            };
            Ok(flows.iter().map(exposed).sum::<f64>() * rate / growth)
        };
        Ok(FrozenSwap { expiry, first, weights: spans.map(weight).collect::<Result<_>>()? })
    }

    /// The swap's move for each independent shock: one for each factor in each quarter to its expiry.
    /// These are linear in the volatilities, and their squares add up to the variance of its value.
    pub(crate) fn swap_shocks(&self, tenor: &Tenor, swap: &FrozenSwap) -> Vec<f64> {
        let (quarters, factors) = ((4.0 * swap.expiry).ceil(), tenor.reduction.factors.max(1));
        let mut shocks = vec![0.0; quarters as usize * factors];
        for (quarter, shocks) in shocks.chunks_mut(factors).enumerate() {
            let [start, end] = [quarter, quarter + 1].map(|it| it as f64 * swap.expiry / quarters);
            for (k, weight) in (swap.first..).zip(&swap.weights) {
                let (fixed, paid) = (tenor.times[k], tenor.times[k + 1]);
                let variance = self.surface.variance((fixed, paid), start, fixed.clamp(start, end));
                let size = weight * variance.sqrt();
                for (shock, loading) in shocks.iter_mut().zip(&tenor.loadings[k - 1]) {
                    *shock += size * loading;
                }
            }
        }
        shocks
    }

    pub(crate) fn displacement(&self) -> f64 {
        self.displacement
    }

    /// The price per 100, where the swap's value has this `deviation` at expiry. The displaced swap rate is
    /// taken as lognormal, and under CEV has Hagan and Woodward's equivalent volatility.
    pub(crate) fn swaption(&self, optionlet: &Optionlet, strike: f64, deviation: f64) -> f64 {
        let annuity = optionlet.annuity();
        let [rate, strike] =
            [optionlet.forward(), strike].map(|rate| (rate + self.displacement).max(1e-12));
        let mut relative = deviation / (annuity * rate);
        if let Some(cev) = self.cev {
            let (bend, middle) = (1.0 - cev.exponent, 0.5 * (rate + strike));
            let distance = (rate - strike) / middle;
            relative *= libm::pow(rate / middle, bend);
            relative *= 1.0
                + bend * ((3.0 - bend) * distance * distance + bend * relative * relative) / 24.0;
        }
        100.0 * annuity * Convention::Black.call(rate, strike, relative)
    }
}
