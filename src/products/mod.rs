//! Term sheets, and the dated payments and rights that they resolve into.

mod bond;
mod exercise;
mod fixed_rate;
mod interest;
mod zero_coupon;

pub use bond::Side;
pub(crate) use bond::{Bond, Right};
pub use exercise::{DatedPrice, ExerciseDate, ExerciseTerms};
pub use fixed_rate::{CouponStep, FixedRateBond, Instalment};
pub use zero_coupon::ZeroCouponBond;

use crate::base::tagged::tagged_enum;
use crate::base::{Result, Warning};

tagged_enum! {
    /// What is valued.
    pub enum Product by "kind" {
        /// A bond that pays no coupon and accretes at a fixed yield.
        "zeroCoupon" => ZeroCoupon(ZeroCouponBond),
        /// A bond that pays known coupons.
        "fixedRate" => FixedRate(FixedRateBond),
    }
}

impl Product {
    pub(crate) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Bond> {
        match self {
            Self::ZeroCoupon(terms) => terms.resolve(warnings),
            Self::FixedRate(terms) => terms.resolve(),
        }
    }
}
