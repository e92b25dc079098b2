//! A product with one of its terms changed.

use std::ops::RangeInclusive;

use super::{CouponBlock, DatedPrice, ExerciseTerms, Product, Security};
use crate::base::check;
use crate::time::Date;

fn raise(rate: &mut Option<f64>, change: f64) {
    *rate = rate.map(|rate| (rate + change).max(0.0));
}

fn raise_coupon(coupon: &mut f64, change: f64) {
    *coupon = (*coupon + change).clamp(0.0, *check::RATES.end());
}

impl Product {
    /// With every stated coupon, margin, strike, spread or yield higher by `change`.
    pub(crate) fn with_coupons_raised(&self, change: f64) -> Self {
        let mut product = self.clone();
        match &mut product {
            Self::ZeroCoupon(terms) => terms.accretion_yield += change,
            Self::FixedRate(terms) => {
                for coupon in terms
                    .coupon_steps
                    .iter_mut()
                    .map(|step| &mut step.coupon)
                    .chain([&mut terms.coupon])
                {
                    raise_coupon(coupon, change);
                }
            }
            Self::Bond(terms) => {
                terms
                    .coupon_steps
                    .iter_mut()
                    .for_each(|step| raise_coupon(&mut step.coupon, change));
                for block in &mut terms.coupons {
                    match block {
                        CouponBlock::Fixed(block) => raise_coupon(&mut block.rate, change),
                        CouponBlock::RangeAccrual(block) => raise_coupon(&mut block.rate, change),
                        CouponBlock::Digital(block) => raise_coupon(&mut block.rate, change),
                        CouponBlock::Floating(block) => *block.margin.get_or_insert(0.0) += change,
                    }
                }
            }
            Self::RangeAccrual(terms) => {
                terms.coupons.iter_mut().for_each(|block| raise(&mut block.rate, change))
            }
            Self::TargetRedemption(terms) => {
                terms
                    .coupons
                    .iter_mut()
                    .flat_map(|block| [&mut block.fixed, &mut block.strike])
                    .for_each(|rate| raise(rate, change));
            }
            // Each later coupon builds on the fixed ones.
            Self::Snowball(terms) => {
                terms
                    .coupons
                    .iter_mut()
                    .map(|block| &mut block.fixed)
                    .chain([&mut terms.current_coupon])
                    .for_each(|rate| raise(rate, change));
            }
            Self::BondOption(_) | Self::CapFloor(_) => {}
        }
        product
    }

    /// A bond's coupon or yield, and the values that it may take.
    pub(crate) fn bond_rate(&self) -> Option<(f64, RangeInclusive<f64>)> {
        match self {
            // Just inside, since adding and taking away a rate does not always round back.
            Self::ZeroCoupon(terms) => Some((terms.accretion_yield, -0.199..=0.499)),
            Self::FixedRate(terms) => Some((terms.coupon, 0.0..=*check::RATES.end())),
            Self::Bond(terms) => match terms.coupons.first() {
                Some(CouponBlock::Fixed(block)) => Some((block.rate, 0.0..=*check::RATES.end())),
                _ => None,
            },
            _ => None,
        }
    }

    pub(crate) fn with_range_raised(&self, change: f64) -> Option<Self> {
        let mut product = self.clone();
        let tops: Vec<&mut f64> = match &mut product {
            Self::RangeAccrual(terms) => {
                terms.coupons.iter_mut().map(|block| &mut block.upper).collect()
            }
            Self::Bond(terms) => {
                let tops = terms.coupons.iter_mut().filter_map(|block| match block {
                    CouponBlock::RangeAccrual(block) => block.upper.as_mut(),
                    CouponBlock::Digital(block) => block.upper.as_mut(),
                    _ => None,
                });
                tops.collect()
            }
            _ => Vec::new(),
        };
        let has_range = !tops.is_empty();
        tops.into_iter().for_each(|top| *top += change);
        has_range.then_some(product)
    }

    pub(crate) fn with_target_raised(&self, change: f64) -> Option<Self> {
        let Self::TargetRedemption(mut terms) = self.clone() else { return None };
        terms.target += change;
        Some(terms.into())
    }

    /// Callable on each coupon date from `first`, with the prices and the notice that it has. `security` is
    /// this product, resolved. Its first call price holds for any earlier date.
    pub(crate) fn callable_from(&self, first: Date, security: &Security) -> Option<Self> {
        let mut product = self.clone();
        let call = match &mut product {
            Self::ZeroCoupon(terms) => &mut terms.call,
            Self::FixedRate(terms) => &mut terms.call,
            Self::Bond(terms) => &mut terms.call,
            Self::RangeAccrual(terms) => &mut terms.call,
            Self::TargetRedemption(terms) => &mut terms.call,
            Self::Snowball(terms) => &mut terms.call,
            Self::BondOption(_) | Self::CapFloor(_) => return None,
        };
        let old = call.take().unwrap_or_default();
        let mut prices =
            old.prices(security.issue, security.maturity, security.roll).unwrap_or_default();
        prices.dedup_by_key(|(_, price)| *price);
        *call = Some(ExerciseTerms {
            price: prices.first().map(|(_, price)| *price),
            price_steps: prices
                .iter()
                .skip(1)
                .map(|(date, price)| DatedPrice::new(*date, *price))
                .collect(),
            notice_days: old.notice_days,
            refinancing_cost: old.refinancing_cost,
            ..ExerciseTerms::every(security.roll.months(), first)
        });
        Some(product)
    }
}
