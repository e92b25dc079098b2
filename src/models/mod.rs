//! How interest rates move.

mod bond_option;
mod factor;
mod gaussian_paths;
mod hjm;
mod levy;
mod libor;
mod paths;
mod short_rate;
mod stepped;
mod two_factor;

pub(crate) use factor::{Factor, Moments};
use gaussian_paths::GaussianPaths;
pub use hjm::{HjmFactor, StochasticHjm};
pub(crate) use hjm::{HjmPaths, Transform};
pub(crate) use levy::Levy;
pub use levy::{Nig, Normal, Process, VarianceGamma};
use libor::LiborPaths;
pub use libor::{
    ByForward, ByForwardAndTime, ByForwardAndTimeToFixing, ByTimeToFixing, Cev, Correlation,
    CorrelationMatrix, Displaced, ExponentialCorrelation, FactorReduction, FlatVolatility,
    ForwardVolatility, LiborMarket, Skew, VolatilityTable,
};
pub(crate) use libor::{ForwardSwap, Libor, Tenor};
pub(crate) use paths::{BondHandle, ByBond, ObservationDate, Paths, RateVariance, TimeGrid};
pub(crate) use short_rate::ShortRate;
pub use short_rate::{BlackKarasinski, HullWhite, Volatility, VolatilityStep};
pub(crate) use two_factor::TwoFactor;
use two_factor::TwoFactorPaths;
pub use two_factor::{GaussianFactor, TwoFactorGaussian};

use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::market::DiscountCurve;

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
        /// Two Gaussian factors (G2++), so that the curve's slope moves apart from its level.
        "twoFactorGaussian" => TwoFactorGaussian(TwoFactorGaussian),
    }
}

/// A checked model.
#[derive(Clone, Debug)]
pub(crate) enum Dynamics {
    ShortRate(ShortRate),
    TwoFactor(TwoFactor),
    Libor(Libor),
    Hjm(StochasticHjm),
}

impl Model {
    pub(crate) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Dynamics> {
        match self {
            Self::HullWhite(model) => model.resolve(warnings).map(Dynamics::ShortRate),
            Self::BlackKarasinski(model) => model.resolve(warnings).map(Dynamics::ShortRate),
            Self::TwoFactorGaussian(model) => model.resolve(warnings),
            Self::LiborMarket(model) => model.resolve().map(Dynamics::Libor),
            Self::StochasticHjm(model) => model.check().map(|()| Dynamics::Hjm(model.clone())),
        }
    }

    /// The doubts that a price under this model would raise.
    pub(crate) fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        self.resolve(&mut warnings).map_or(Vec::new(), |_| warnings)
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

    /// For a cap or a bond option, a doubt if this model's time step may show in its price.
    pub(crate) fn doubt_of_options(&self) -> Option<Warning> {
        let message = "Under CEV, the simulation holds the relative volatility through each period. Far from the money, the price may be off by 5% of itself or more, which its error leaves out.";
        matches!(self, Self::Libor(model) if model.is_cev())
            .then(|| Warning::new(WarningCode::CevStepBias, "model.skew", message))
    }

    /// For a coupon on a spread, a doubt if this model hardly moves one.
    pub(crate) fn doubt_of_spread(&self) -> Option<Warning> {
        let has_one_factor = match self {
            Self::ShortRate(_) => true,
            Self::TwoFactor(model) => {
                let message = "These two factors move the 2- and 10-year rates almost as one, so they understate what options on a spread are worth. Try a faster factor that reverts at about 0.5 a year.";
                let warning =
                    || Warning::new(WarningCode::FactorsMoveAsOne, "model.factors", message);
                return (model.rate_correlation([2.0, 10.0]) > 0.99).then(warning);
            }
            Self::Libor(model) => model.has_one_factor(),
            Self::Hjm(model) => model.factors.len() == 1,
        };
        let message = "One factor moves all rates together, so it understates what options on their spread are worth. Use twoFactorGaussian.";
        has_one_factor.then(|| Warning::new(WarningCode::SpreadUnderOneFactor, "model", message))
    }

    /// With `change` added to every volatility. Of two Gaussian factors it goes to the larger, and the other
    /// keeps its proportion. Under stochastic HJM it is a share of each.
    pub(crate) fn with_volatility_raised(&self, change: f64) -> Self {
        match self.clone() {
            Self::ShortRate(model) => Self::ShortRate(model.with_volatility(|each| each + change)),
            Self::TwoFactor(model) => Self::TwoFactor(model.with_volatility(|each| each + change)),
            Self::Libor(mut model) => {
                model.surface.bump = change;
                Self::Libor(model)
            }
            Self::Hjm(model) => Self::Hjm(model.scaled(1.0 + change)),
        }
    }

    /// With one volatility for all times. Stochastic HJM has no such thing, and stays as it is.
    pub(crate) fn with_flat_volatility(&self, value: f64) -> Result<Self> {
        Ok(match self.clone() {
            Self::ShortRate(model) => Self::ShortRate(model.with_volatility(|_| value)),
            Self::TwoFactor(model) => Self::TwoFactor(model.with_volatility(|_| value)),
            Self::Libor(mut model) => {
                model.surface = ForwardVolatility::from(FlatVolatility::new(value)).resolve()?;
                Self::Libor(model)
            }
            other => other,
        })
    }

    /// Sets the model up to be simulated. `tenors` keeps the market model's, which are slow to find.
    pub(crate) fn paths(
        &self,
        curve: &DiscountCurve,
        grid: &TimeGrid,
        steps_per_year: u32,
        tenors: &mut Vec<Tenor>,
    ) -> Result<Box<dyn Paths>> {
        Ok(match self {
            Self::ShortRate(ShortRate { is_lognormal: true, .. }) => {
                let accepted = "a model that can be simulated; this one prices only fixed coupons, on the tree";
                return Err(Error::new(
                    ErrorCode::Unsupported,
                    "model.kind",
                    "blackKarasinski",
                    accepted,
                ));
            }
            Self::ShortRate(ShortRate { factor, .. }) => {
                let end = grid.tenor_times.iter().copied().fold(0.0, f64::max);
                for moments in factor.on_grid(grid.dates.iter().map(|date| date.time)) {
                    factor.log_deviation(&moments, end)?;
                }
                Box::new(GaussianPaths::new(factor, grid))
            }
            Self::TwoFactor(model) => Box::new(TwoFactorPaths::new(model, grid)?),
            Self::Libor(model) => {
                let known = tenors.iter().position(|tenor| tenor.given_times == grid.tenor_times);
                if known.is_none() {
                    tenors.push(Tenor::new(model, &grid.tenor_times)?);
                }
                Box::new(LiborPaths::new(
                    model,
                    &tenors[known.unwrap_or(tenors.len() - 1)],
                    curve,
                    grid,
                )?)
            }
            Self::Hjm(model) => Box::new(HjmPaths::new(model, curve, grid, steps_per_year)),
        })
    }
}
