//! What a desk wants to know beyond the price.

mod redemption;
mod sensitivity;
mod valuation;

pub use redemption::{BoundaryPoint, Redemption, RedemptionDate};
pub use sensitivity::{Sensitivities, ShiftedPrice};
pub(crate) use valuation::Valuation;
