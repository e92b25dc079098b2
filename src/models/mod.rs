//! How interest rates move.

mod bond_option;
mod factor;
mod levy;
mod short_rate;

pub(crate) use factor::{Factor, Moments};
pub(crate) use levy::Levy;
pub use levy::{Nig, Normal, Process, VarianceGamma};
pub(crate) use short_rate::ShortRate;
pub use short_rate::{BlackKarasinski, HullWhite, Volatility, VolatilityStep};

use crate::base::tagged::tagged_enum;
use crate::base::{Result, Warning};

tagged_enum! {
    /// How interest rates move. Every model is fitted to the market's curve.
    pub enum Model by "kind" {
        /// A normally distributed short rate that reverts to its mean.
        "hullWhite" => HullWhite(HullWhite),
        /// A lognormal short rate, which stays positive.
        "blackKarasinski" => BlackKarasinski(BlackKarasinski),
    }
}

impl Model {
    pub(crate) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<ShortRate> {
        match self {
            Self::HullWhite(model) => model.resolve(warnings),
            Self::BlackKarasinski(model) => model.resolve(warnings),
        }
    }
}
