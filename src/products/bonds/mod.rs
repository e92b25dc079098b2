//! Bonds that pay coupons.

mod blocks;
mod fixed_rate;
mod general;
mod terms;

pub use blocks::{CouponBlock, DigitalBlock, FixedBlock, FloatingBlock, RangeBlock};
pub use fixed_rate::FixedRateBond;
pub use general::Bond;
pub(crate) use general::Horizon;
pub use terms::{CouponStep, Instalment};
