//! Numerical methods, each of which joins a product to a model.

mod cos;
mod kink;
mod outcome;
mod quadrature;
mod scheme;
mod timeline;
mod tree;

pub(crate) use cos::{Cos, Dates, Payoff, Solution};
pub(crate) use kink::take_gains;
pub(crate) use outcome::{Boundary, Outcomes};
pub use quadrature::Quadrature;
pub(crate) use scheme::Converged;
pub(crate) use timeline::Timeline;
pub use tree::Tree;

use crate::base::tagged::tagged_enum;

tagged_enum! {
    /// How the price is computed.
    pub enum Method by "kind" {
        /// Integrates from one exercise date to the next, with the exercise boundary placed exactly.
        "quadrature" => Quadrature(Quadrature),
        /// Hull and White's trinomial tree.
        "tree" => Tree(Tree),
    }
}
