//! Hull-White's closed forms for European options on bonds.

use super::{Factor, Moments};
use crate::market::{Optionlet, RateOption};
use crate::math::roots::Search;
use crate::math::{exp, normal};

impl Factor {
    /// The price per 100 of a cap or payer swaption.
    pub(crate) fn rate_option(&self, option: &RateOption) -> f64 {
        let mut moments = Moments::default();
        let optionlet = |optionlet: &Optionlet| {
            moments = self.advance(&moments, optionlet.expiry);
            let flows: Vec<_> = optionlet
                .flows(option.strike)
                .map(|(years, value)| (self.loading(years), value))
                .collect();
            bond_put(moments.variance, &flows, optionlet.start)
        };
        100.0 * option.optionlets.iter().map(optionlet).sum::<f64>()
    }
}

/// The right to sell `flows`, each a loading and a value today, for an amount worth `strike` today.
/// The bond's price falls with the factor, so the put is used above one critical value (Jamshidian).
pub(super) fn bond_put(variance: f64, flows: &[(f64, f64)], strike: f64) -> f64 {
    let deviation = variance.sqrt();
    let excess = |z: f64| {
        let value = |&(loading, today): &(f64, f64)| {
            let spread = loading * deviation;
            today * exp(-spread * (z + 0.5 * spread))
        };
        flows.iter().map(value).sum::<f64>() - strike
    };
    let search = Search { guess: 0.0, step: 0.5, limits: -40.0..=40.0, tolerance: 1e-9 };
    let Some(critical) = search.solve_plain(excess) else {
        return (strike - flows.iter().map(|flow| flow.1).sum::<f64>()).max(0.0);
    };
    let sold =
        flows.iter().map(|(loading, today)| today * normal::cdf(-critical - loading * deviation));
    (strike * normal::cdf(-critical) - sold.sum::<f64>()).max(0.0)
}
