//! Term sheets, and the dated payments and rights that they resolve into.

mod bonds;
mod coupon;
mod coupon_dates;
mod exercise;
mod forecast;
mod holding;
mod index;
mod make_whole;
mod notes;
mod options;
mod quote;
mod rates;
mod rights;
mod seasoning;
mod security;
mod variations;
mod zero_coupon;

pub(crate) use bonds::Horizon;
pub use bonds::{
    Bond, CouponBlock, CouponStep, DigitalBlock, FixedBlock, FixedRateBond, FloatingBlock,
    Instalment, RangeBlock,
};
pub(crate) use coupon::{
    Coupon, CouponPeriod, CouponState, DigitalFormula, LinearFormula, RangeCoupon, Target,
};
pub use exercise::{DatedPrice, ExerciseDate, ExerciseTerms, Side};
pub(crate) use forecast::{Forecast, Growth, IndexFormula, ParRate, one_period};
pub use holding::{Holding, Problem, ProblemCode};
pub use index::{Index, OvernightIndex, SpreadIndex, SwapIndex, TermIndex};
pub use make_whole::MakeWhole;
pub(crate) use make_whole::MakeWholeTerms;
pub use notes::{
    Fixing, RangeAccrual, RangeCoupons, Snowball, SnowballCoupons, TargetCoupons, TargetRedemption,
};
pub(crate) use options::Options;
pub use options::{BondOption, CapFloor};
pub use quote::Quote;
pub(crate) use rights::ExerciseRight;
pub(crate) use seasoning::{ProjectedBond, SeasonedState};
pub(crate) use security::{Payment, Security};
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
        /// A bond with blocks of fixed, floating, range or digital coupons. It may be perpetual.
        "bond" => Bond(Bond),
    }
}

/// A checked product.
#[allow(clippy::large_enum_variant, reason = "it is unwrapped at once")]
pub(crate) enum Contract {
    Security(Security),
    Options(Options),
}

impl Product {
    pub(crate) fn resolve(
        &self,
        horizon: Horizon,
        warnings: &mut Vec<Warning>,
    ) -> Result<Contract> {
        match self {
            Self::ZeroCoupon(terms) => terms.resolve(warnings).map(Contract::Security),
            Self::FixedRate(terms) => terms.resolve(warnings).map(Contract::Security),
            Self::Bond(terms) => terms.resolve(horizon, warnings).map(Contract::Security),
            Self::RangeAccrual(terms) => terms.resolve().map(Contract::Security),
            Self::TargetRedemption(terms) => terms.resolve().map(Contract::Security),
            Self::Snowball(terms) => terms.resolve().map(Contract::Security),
            Self::BondOption(terms) => terms.resolve().map(Contract::Options),
            Self::CapFloor(terms) => terms.resolve().map(Contract::Options),
        }
    }
}
