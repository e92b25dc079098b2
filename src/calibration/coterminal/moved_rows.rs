//! A fit again, with the quotes of one expiry moved.

use super::BondFit;
use super::bootstrap::Solution;
use crate::base::Result;
use crate::market::{Convention, Reading};
use crate::methods::pricer::Change;

/// The changes to the model when the quotes of one expiry fall and rise.
pub(crate) struct MovedRow {
    pub(crate) years: f64,
    pub(crate) lowered: Change,
    pub(crate) raised: Change,
    /// The size of each move, in basis points or for Black's volatilities in percentage points.
    pub(crate) size: f64,
    /// About the normal volatility that one of those units is.
    pub(crate) normal_unit: f64,
    /// Whether a move takes a step to or from its bound, so that the price has a kink.
    pub(crate) is_kinked: bool,
}

impl BondFit {
    /// One for each expiry of the grid that the fit reads. A row moves one step up and the next down, so the
    /// price is curved in it, and the move is small: about half a percent of a usual volatility.
    pub(crate) fn moved_rows(&self) -> Result<Vec<MovedRow>> {
        let convention = self.grid.convention;
        let (unit, size) = if convention == Convention::Normal { (1e-4, 0.5) } else { (0.01, 0.1) };
        let mut rows = Vec::new();
        for years in self.grid.expiries() {
            let weight = |reading: &Reading| reading.weight(&|point| point.expiry == years);
            if self.readings.iter().all(|reading| weight(reading) == 0.0) {
                continue;
            }
            let refit = |change: f64| {
                let mut moved = self.swaptions.clone();
                for (quoted, reading) in moved.iter_mut().zip(&self.readings) {
                    let volatility = reading.volatility() + change * weight(reading);
                    quoted.price = quoted.option.price(convention, volatility.max(0.0));
                }
                self.bootstrap.solve(&self.curve, &moved, Some(&self.solution))
            };
            let (lowered, raised) = (refit(-unit * size)?, refit(unit * size)?);
            let is_free = |step| self.bootstrap.is_free(step);
            let is_kinked = !lowered.steps.iter().map(is_free).eq(raised.steps.iter().map(is_free));
            let [lowered, raised] = [lowered, raised]
                .map(|Solution { steps, .. }| Change::Refitted { mean_reversion: None, steps });
            let level = if convention == Convention::Normal {
                1.0
            } else {
                self.curve.forward(years).abs()
            };
            rows.push(MovedRow {
                years,
                lowered,
                raised,
                size,
                normal_unit: unit * level,
                is_kinked,
            });
        }
        Ok(rows)
    }
}
