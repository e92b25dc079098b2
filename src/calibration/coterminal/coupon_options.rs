//! Whether a fitted model also prices the swaptions that a bond's caps, floors and ranges resemble.

use super::BondFit;
use crate::base::{Warning, WarningCode};
use crate::calibration::option_prices::exact;

/// The share of their value by which they may be missed with no warning.
const TOLERATED_MISS: f64 = 0.03;

/// How many expiries stand for all.
const SAMPLE_SIZE: usize = 6;

impl BondFit {
    /// A doubt about the worst fitted of the rates that options in coupons are on.
    pub(super) fn doubt_of_coupon_options(&self) -> Option<Warning> {
        let shortest = self.grid.points().map(|point| point.tenor).fold(f64::INFINITY, f64::min);
        let tenors = self.index_tenors.iter().map(|tenor| tenor.max(shortest));
        let misses = tenors.filter_map(|tenor| Some((tenor, self.relative_miss(tenor)?)));
        let (tenor, miss) = misses.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        let percent = format!("{:+.0}%", 100.0 * miss);
        let message = format!(
            "The coupons hold options on a short or long rate, which co-terminal swaptions do not fit. The model \
             is {percent} from the market's swaptions of {tenor:.0} year(s). Try another mean reversion, or two factors."
        );
        let warning = Warning::new(WarningCode::CouponOptionsNotFitted, "model", message);
        (miss.abs() > TOLERATED_MISS).then(|| warning.about(percent))
    }

    /// The model's value of swaptions of this tenor over the market's, less 1.
    fn relative_miss(&self, tenor: f64) -> Option<f64> {
        let sample = self.readings.iter().step_by(self.readings.len().div_ceil(SAMPLE_SIZE));
        let (mut swaptions, mut at_fitted_volatility) = (Vec::new(), 0.0);
        for fitted in sample {
            let volatility = self.grid.read(fitted.expiry, tenor).volatility();
            let quoted = self.grid.swaption(&self.curve, fitted.expiry, tenor, volatility).ok()?;
            at_fitted_volatility += quoted.option.price(self.grid.convention, fitted.volatility());
            swaptions.push(quoted);
        }
        let model = self.bootstrap.shape.with_volatility_steps(&self.solution.steps);
        // The market model's forwards share each step, so all its tenors have about one volatility.
        let prices = exact(&model, &self.curve, &swaptions);
        let value = prices.map_or(at_fitted_volatility, |prices| prices.iter().sum());
        let market: f64 = swaptions.iter().map(|quoted| quoted.price).sum();
        (market > 0.0).then(|| value / market - 1.0)
    }
}
