//! European options under two factors.

use super::TwoFactor;
use crate::market::{Optionlet, RateOption};
use crate::math::covariance::{Covariance, dot, each};
use crate::math::exp;
use crate::models::bond_option::bond_put;

/// Gauss-Hermite's five points `±√(5 ± √10)` and 0, with their weights `(7 ∓ 2√10)/60` and `8/15`.
const HERMITE: [(f64, f64); 5] = [
    (-2.856_970_013_872_805_6, 0.011_257_411_327_720_69),
    (-1.355_626_179_974_266, 0.222_075_922_005_612_65),
    (0.0, 0.533_333_333_333_333_3),
    (1.355_626_179_974_266, 0.222_075_922_005_612_65),
    (2.856_970_013_872_805_6, 0.011_257_411_327_720_69),
];

impl TwoFactor {
    /// The price per 100 of a cap or payer swaption.
    pub(crate) fn rate_option(&self, option: &RateOption) -> f64 {
        let (mut covariance, mut time) = (Covariance::default(), 0.0);
        let price = |optionlet: &Optionlet| {
            let earlier = std::mem::replace(&mut time, optionlet.expiry);
            covariance = self.advance(covariance, earlier, time);
            self.optionlet(optionlet, option.strike, &covariance)
        };
        100.0 * option.optionlets.iter().map(price).sum::<f64>()
    }

    /// Along the direction that moves the swap most, it is Jamshidian's formula. Across that the price
    /// hardly changes, so five points integrate it.
    fn optionlet(&self, optionlet: &Optionlet, strike: f64, covariance: &Covariance) -> f64 {
        let flows: Vec<_> =
            optionlet.flows(strike).map(|(years, value)| (self.loadings(years), value)).collect();
        let slopes = each(|i| flows.iter().map(|(loadings, value)| loadings[i] * value).sum());
        let [along, across] = covariance.root_along(slopes);
        let given = |normal: f64| {
            let flow = |(loadings, value): &(_, f64)| {
                let spread = dot(*loadings, across);
                (dot(*loadings, along), value * exp(-spread * (normal + 0.5 * spread)))
            };
            bond_put(1.0, &flows.iter().map(flow).collect::<Vec<_>>(), optionlet.start)
        };
        match flows.len() {
            1 => given(0.0),
            _ => HERMITE.iter().map(|(normal, weight)| weight * given(*normal)).sum(),
        }
    }
}
