//! How interest rates move.

mod bond_option;
mod factor;
mod gaussian_paths;
mod hjm;
mod levy;
mod libor;
mod paths;
mod short_rate;

pub(crate) use factor::{Factor, Moments};
pub(crate) use gaussian_paths::GaussianPaths;
pub use hjm::{HjmFactor, StochasticHjm};
pub(crate) use hjm::{HjmPaths, Transform};
pub(crate) use levy::Levy;
pub use levy::{Nig, Normal, Process, VarianceGamma};
pub use libor::{
    ByForward, ByForwardAndTime, ByForwardAndTimeToFixing, ByTimeToFixing, Cev, Correlation,
    CorrelationMatrix, Displaced, ExponentialCorrelation, FactorReduction, FlatVolatility,
    ForwardVolatility, LiborMarket, Skew, VolatilityTable,
};
pub(crate) use libor::{Libor, LiborPaths, Surface, Tenor};
pub(crate) use paths::{Itinerary, Paths, Stop};
pub(crate) use short_rate::ShortRate;
pub use short_rate::{BlackKarasinski, HullWhite, Volatility, VolatilityStep};

use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, Warning};

tagged_enum! {
    /// How interest rates move. Every model is fitted to the market's curve.
    pub enum Model by "kind" {
        /// A normally distributed short rate that reverts to its mean.
        "hullWhite" => HullWhite(HullWhite),
        /// A lognormal short rate, which stays positive.
        "blackKarasinski" => BlackKarasinski(BlackKarasinski),
        /// The LIBOR market model.
        "liborMarket" => LiborMarket(LiborMarket),
        /// Heath-Jarrow-Morton with stochastic volatility.
        "stochasticHjm" => StochasticHjm(StochasticHjm),
    }
}

/// A checked model.
#[derive(Clone, Debug)]
pub(crate) enum Dynamics {
    ShortRate(ShortRate),
    Libor(Libor),
    Hjm(StochasticHjm),
}

impl Model {
    pub(crate) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Dynamics> {
        match self {
            Self::HullWhite(model) => model.resolve(warnings).map(Dynamics::ShortRate),
            Self::BlackKarasinski(model) => model.resolve(warnings).map(Dynamics::ShortRate),
            Self::LiborMarket(model) => model.resolve().map(Dynamics::Libor),
            Self::StochasticHjm(model) => model.check().map(|()| Dynamics::Hjm(model.clone())),
        }
    }

    /// Refuses any model but one of the short rate.
    pub(crate) fn resolve_short_rate(&self, warnings: &mut Vec<Warning>) -> Result<ShortRate> {
        match self.resolve(warnings)? {
            Dynamics::ShortRate(model) => Ok(model),
            _ => Err(Error::new(
                ErrorCode::UnknownChoice,
                "kind",
                (),
                "hullWhite or blackKarasinski",
            )),
        }
    }
}

impl Dynamics {
    /// Hull-White's factor, if this is Hull-White.
    pub(crate) fn gaussian(&self) -> Option<&Factor> {
        match self {
            Self::ShortRate(model) if !model.is_lognormal => Some(&model.factor),
            _ => None,
        }
    }

    /// The model with its volatility lower and higher, and how many points of volatility apart they are.
    /// Under HJM a point is one percent of the volatility.
    pub(crate) fn bumped_volatility(&self) -> ([Self; 2], f64) {
        match self {
            Self::ShortRate(model) => {
                let up = 0.02 * model.usual_volatility();
                let down = up.min(model.factor.lowest_volatility());
                (
                    [-down, up]
                        .map(|change| Self::ShortRate(model.with_volatility(|each| each + change))),
                    100.0 * (up + down),
                )
            }
            Self::Libor(model) => {
                let bumped = |bump| {
                    let mut model = model.clone();
                    model.surface.bump = bump;
                    Self::Libor(model)
                };
                ([-0.01, 0.01].map(bumped), 2.0)
            }
            Self::Hjm(model) => ([0.95, 1.05].map(|scale| Self::Hjm(model.scaled(scale))), 10.0),
        }
    }
}
