//! What the holder of a callable zero loses by reinvesting after a call.
//!
//! Called at `t` and reinvested at the yield `r` of that day, the holder ends the horizon `H` with a
//! share `((1 + r)/(1 + r₀))^(H − t)` of what was promised. The risk is the expected shortfall, under
//! the calls that make it greatest.

mod losses;
mod one_call;
mod successive;

pub use losses::{LossBin, LossDistribution, YieldPath};
pub(crate) use losses::{Rule, loss_distribution, sample_paths};
pub(crate) use one_call::OneCall;
pub use one_call::{CriticalYield, RiskAtYield};
pub use successive::SuccessiveRisk;
pub(crate) use successive::successive_calls;

use crate::math::{exp, ln_1p};
use crate::methods::Dates;
use crate::models::Levy;

const BASIS_POINTS: f64 = 1e4;

/// A checked reinvestment problem, but for its starting yield.
pub(crate) struct Terms {
    pub(crate) levy: Levy,
    pub(crate) horizon: f64,
    pub(crate) non_call: f64,
    pub(crate) every: f64,
}

impl Terms {
    /// The dates on which the bond bought after `earlier_calls` could be called, whenever it was bought.
    pub(crate) fn dates(&self, earlier_calls: usize) -> Dates {
        let first = (earlier_calls + 1) as f64 * self.non_call;
        let count = ((self.horizon - first) / self.every - 1e-9).ceil().max(0.0) as usize;
        Dates { first, every: self.every, count }
    }
}

/// How much faster a bond at the yield `start·eˣ` grows than one at `start`, continuously compounded.
fn excess_growth(start: f64, x: f64) -> f64 {
    ln_1p(start * exp(x)) - ln_1p(start)
}
