//! Term sheets, and the dated payments and rights that they resolve into.

mod bond;
mod exercise;
mod fixed_rate;
mod holding;
mod interest;
mod zero_coupon;

pub use bond::Side;
pub(crate) use bond::{Bond, Payment, Right};
pub use exercise::{DatedPrice, ExerciseDate, ExerciseTerms};
pub use fixed_rate::{CouponStep, FixedRateBond, Instalment};
pub use holding::{Holding, Problem, ProblemCode};
pub use zero_coupon::ZeroCouponBond;

use crate::base::tagged::tagged_enum;
use crate::base::{Result, Warning, check};
use crate::time::Date;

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
    pub(crate) fn maturity(&self) -> Date {
        match self {
            Self::ZeroCoupon(terms) => terms.maturity_date,
            Self::FixedRate(terms) => terms.maturity_date,
        }
    }

    /// The same bond with another coupon or yield.
    pub(crate) fn paying(&self, rate: f64) -> Self {
        let mut product = self.clone();
        match &mut product {
            Self::ZeroCoupon(terms) => terms.accretion_yield = rate,
            Self::FixedRate(terms) => {
                let change = rate - std::mem::replace(&mut terms.coupon, rate);
                for step in &mut terms.coupon_steps {
                    step.coupon = (step.coupon + change).clamp(0.0, *check::RATES.end());
                }
            }
        }
        product
    }

    pub(crate) fn rate_limits(&self) -> std::ops::RangeInclusive<f64> {
        if matches!(self, Self::ZeroCoupon(_)) { check::RATES } else { 0.0..=*check::RATES.end() }
    }

    pub(crate) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Bond> {
        match self {
            Self::ZeroCoupon(terms) => terms.resolve(warnings),
            Self::FixedRate(terms) => terms.resolve(),
        }
    }
}
