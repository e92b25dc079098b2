//! The valuation date, interest rates and the issuer's credit.

mod bootstrap;
mod compounding;
mod curve;
mod discount;
mod snapshot;

pub use compounding::Compounding;
pub use curve::{Curve, FlatCurve, Interpolation, ParCurve, RatePoint, ZeroCurve};
pub(crate) use discount::{DiscountCurve, Shift};
pub(crate) use snapshot::Snapshot;
pub use snapshot::{Credit, Market};
