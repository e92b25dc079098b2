//! Notes whose coupons depend on a floating rate: the simple rate for one coupon period.

mod range_accrual;
mod snowball;
mod target_redemption;
mod terms;

pub use range_accrual::{RangeAccrual, RangeCoupons};
pub use snowball::{Snowball, SnowballCoupons};
pub use target_redemption::{Fixing, TargetCoupons, TargetRedemption};
