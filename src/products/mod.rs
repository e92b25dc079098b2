//! Term sheets, and the dated payments and rights that they resolve into.

mod bond;
mod exercise;
mod fixed_rate;
mod holding;
mod interest;
mod notes;
mod options;
mod variations;
mod zero_coupon;

pub use bond::Side;
pub(crate) use bond::{Bond, Payment, Right};
pub use exercise::{DatedPrice, ExerciseDate, ExerciseTerms};
pub use fixed_rate::{CouponStep, FixedRateBond, Instalment};
pub use holding::{Holding, Problem, ProblemCode};
pub use notes::{
    Fixing, RangeAccrual, RangeCoupons, Snowball, SnowballCoupons, TargetCoupons, TargetRedemption,
};
pub(crate) use notes::{Fixings, Note, Position, Snowballing, Watch};
pub(crate) use options::Options;
pub use options::{BondOption, CapFloor};
pub use zero_coupon::ZeroCouponBond;

use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, Warning};

tagged_enum! {
    /// What is valued.
    pub enum Product by "kind" {
        /// A bond that pays no coupon and accretes at a fixed yield.
        "zeroCoupon" => ZeroCoupon(ZeroCouponBond),
        /// A bond that pays known coupons.
        "fixedRate" => FixedRate(FixedRateBond),
        /// A note that earns interest on the days when a rate is within a range.
        "rangeAccrual" => RangeAccrual(RangeAccrual),
        /// An inverse floater that ends once its coupons reach a target.
        "targetRedemption" => TargetRedemption(TargetRedemption),
        /// A note whose each coupon builds on the last.
        "snowball" => Snowball(Snowball),
        /// A European option on a zero-coupon bond.
        "bondOption" => BondOption(BondOption),
        /// A cap or a floor.
        "capFloor" => CapFloor(CapFloor),
    }
}

/// A checked product.
#[derive(Clone)]
pub(crate) enum Contract {
    Bond(Bond),
    Note(Note),
    Options(Options),
}

impl Product {
    pub(crate) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Contract> {
        match self {
            Self::ZeroCoupon(terms) => terms.resolve(warnings).map(Contract::Bond),
            Self::FixedRate(terms) => terms.resolve().map(Contract::Bond),
            Self::RangeAccrual(terms) => terms.resolve().map(Contract::Note),
            Self::TargetRedemption(terms) => terms.resolve().map(Contract::Note),
            Self::Snowball(terms) => terms.resolve().map(Contract::Note),
            Self::BondOption(terms) => terms.resolve().map(Contract::Options),
            Self::CapFloor(terms) => terms.resolve().map(Contract::Options),
        }
    }

    /// Refuses any product but a bond.
    pub(crate) fn resolve_bond(&self, warnings: &mut Vec<Warning>) -> Result<Bond> {
        match self.resolve(warnings)? {
            Contract::Bond(bond) => Ok(bond),
            _ => Err(Error::new(ErrorCode::UnknownChoice, "kind", (), "zeroCoupon or fixedRate")),
        }
    }
}
