//! Quotes or history in, parameters out.

mod autoregression;
mod coterminal;
mod curve_fit;
mod hjm;
mod levy;
mod libor;
mod libor_swaptions;
mod one_factor;
mod option_prices;
mod report;
mod search;
mod shapes;
mod strip;
mod two_factor;

pub(crate) use autoregression::estimate_hull_white;
pub use autoregression::{HistoryEstimate, Sampling};
pub use coterminal::FitTo;
pub(crate) use coterminal::{BondFit, Fitter, MovedRow};
pub(crate) use curve_fit::fit_exponential;
pub use curve_fit::{CurveFit, FittedRate};
pub use hjm::StochasticHjmFit;
pub use levy::{
    BothSeries, CriticalValues, DensityPoint, Estimate, LevyFit, ProcessFit, QuantilePoint,
    TestResult, TimeUnit, Volatilities,
};
pub(crate) use levy::{fit_levy, long_issue_yields};
pub(crate) use libor::estimate_correlation;
pub use libor::{CorrelationEstimate, LiborMarketFit};
pub use one_factor::{BlackKarasinskiFit, HullWhiteFit};
pub(crate) use report::Targets;
pub use report::{Calibration, FittedQuote, Weighting};
pub(crate) use shapes::fit_shapes;
pub(crate) use strip::strip_caplets;
pub use strip::{CapletStrip, CapletVolatility};
pub use two_factor::TwoFactorGaussianFit;

use crate::base::job::{AnyJob, Done};
use crate::base::tagged::tagged_enum;
use crate::base::{Result, Warning};
use crate::market::DiscountCurve;

tagged_enum! {
    /// Which model to fit to quotes, and which of its parameters.
    pub enum Fit by "kind" {
        /// Hull-White.
        "hullWhite" => HullWhite(HullWhiteFit),
        /// The LIBOR market model's volatilities.
        "liborMarket" => LiborMarket(LiborMarketFit),
        /// Stochastic HJM.
        "stochasticHjm" => StochasticHjm(StochasticHjmFit),
        /// The two-factor Gaussian model, with constant volatilities.
        "twoFactorGaussian" => TwoFactorGaussian(TwoFactorGaussianFit),
        /// Black-Karasinski.
        "blackKarasinski" => BlackKarasinski(BlackKarasinskiFit),
    }
}

impl Fit {
    /// `warnings` are the doubts about its input.
    pub(crate) fn job(
        &self,
        targets: Targets,
        curve: DiscountCurve,
        warnings: Vec<Warning>,
    ) -> Result<AnyJob<Calibration>> {
        let mut calibration = match self {
            Self::HullWhite(fit) => fit.calibrate(&targets)?,
            Self::LiborMarket(fit) if targets.has_swaps() => {
                return Ok(libor_swaptions::job(&fit.model, targets, curve)?.boxed(warnings));
            }
            Self::LiborMarket(fit) => fit.calibrate(&targets)?,
            Self::StochasticHjm(fit) => return Ok(Box::new(fit.job(targets, curve, warnings)?)),
            Self::TwoFactorGaussian(fit) => return Ok(fit.job(targets, curve)?.boxed(warnings)),
            Self::BlackKarasinski(fit) => return Ok(fit.job(targets, curve)?.boxed(warnings)),
        };
        calibration.warnings.extend(warnings);
        Ok(Box::new(Done(calibration)))
    }
}
