//! Quotes or history in, parameters out.

mod autoregression;
mod coterminal;
mod curve_fit;
mod hjm;
mod hull_white;
mod levy;
mod libor;
mod option_prices;
mod report;
mod strip;

pub(crate) use autoregression::estimate_hull_white;
pub use autoregression::{HistoryEstimate, Sampling};
pub use coterminal::FitTo;
pub(crate) use coterminal::{BondFit, Fitter, RaisedRow};
pub(crate) use curve_fit::fit_exponential;
pub use curve_fit::{CurveFit, FittedRate};
pub use hjm::StochasticHjmFit;
pub use hull_white::HullWhiteFit;
pub use levy::{
    BothSeries, DensityPoint, Estimate, LevyFit, ProcessFit, QuantilePoint, TestResult, TimeUnit,
    Volatilities,
};
pub(crate) use levy::{fit_levy, long_issue_yields};
pub(crate) use libor::estimate_correlation;
pub use libor::{CorrelationEstimate, LiborMarketFit};
pub(crate) use report::Targets;
pub use report::{Calibration, FittedQuote, Weighting};
pub(crate) use strip::strip_caplets;
pub use strip::{CapletStrip, CapletVolatility};

use crate::base::tagged::tagged_enum;

tagged_enum! {
    /// Which model to fit to quotes, and which of its parameters.
    pub enum Fit by "kind" {
        /// Hull-White.
        "hullWhite" => HullWhite(HullWhiteFit),
        /// The LIBOR market model's volatilities.
        "liborMarket" => LiborMarket(LiborMarketFit),
        /// Stochastic HJM.
        "stochasticHjm" => StochasticHjm(StochasticHjmFit),
    }
}
