//! Numerical methods, each of which joins a product to a model.

mod cos;
mod european;
mod kink;
mod make_whole;
mod monte_carlo;
mod outcome;
mod path_dependent;
mod payments;
pub(crate) mod pricer;
mod quadrature;
mod schedule;
mod tree;

pub(crate) use cos::{Cos, Dates, Payoff, Solution};
pub use european::Analytic;
pub(crate) use european::{OptionPricer, ZeroOption, invert_at};
pub(crate) use kink::take_gains;
pub use monte_carlo::{Basis, DualBound, MonteCarlo, Sequence};
use outcome::WithAndWithout;
pub(crate) use outcome::{Boundary, Outcomes};
use payments::ExpectedPayments;
pub use quadrature::Quadrature;
pub(crate) use schedule::{PricingSchedule, Tail, with_tail};
pub(crate) use tree::rate_options;
pub use tree::{Multinomial, Tree};

use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode};

tagged_enum! {
    /// How the price is computed.
    pub enum Method by "kind" {
        /// Integrates from one exercise date to the next, with the exercise boundary placed exactly.
        "quadrature" => Quadrature(Quadrature),
        /// Hull and White's trinomial tree.
        "tree" => Tree(Tree),
        /// A lattice whose nodes have many branches.
        "lattice" => Lattice(Multinomial),
        /// Simulation, with exercise by least squares.
        "monteCarlo" => MonteCarlo(MonteCarlo),
        /// For options: a closed form under Gaussian models, and Fourier inversion under stochastic HJM.
        "analytic" => Analytic(Analytic),
    }
}

impl Method {
    /// Refuses this method where only `usable` ones would do.
    pub(crate) fn unsupported(&self, usable: &str) -> Error {
        let kind = serde_json::json!(self)["kind"].take();
        Error::new(
            ErrorCode::Unsupported,
            "kind",
            kind,
            format!("for this product and model, {usable}"),
        )
    }
}
