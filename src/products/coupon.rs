//! How a period's coupon is set.

use crate::math::lanes::{Lanes, splat};
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// Rates are annual.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Coupon {
    Fixed(f64),
    /// Nothing is paid. The principal grows by `(1 + rate/per_year)^(per_year·years)`, or with a
    /// `per_year` of zero by `1 + rate·years`.
    Accreting {
        rate: f64,
        per_year: u32,
    },
    /// Floaters, resets, inverse floaters, steepeners and snowballs.
    Linear {
        observation: RateObservation,
        formula: LinearFormula,
    },
    Digital {
        observation: RateObservation,
        formula: DigitalFormula,
    },
    Range(RangeCoupon),
}

/// One reading of an index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RateObservation {
    /// Among the security's indexes.
    pub(crate) index: usize,
    /// The day on which it is read. An overnight rate is read from then on.
    pub(crate) fixing: Date,
    /// The period that it is the rate for.
    pub(crate) start: Date,
    pub(crate) end: Date,
}

/// `rate` if the index is from `lower` to `upper`, and else `otherwise`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DigitalFormula {
    pub(crate) rate: f64,
    pub(crate) otherwise: f64,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
}

/// `previous × the last coupon + margin + gearing × the floating rate`, from `floor` to `cap`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinearFormula {
    pub(crate) previous: f64,
    pub(crate) margin: f64,
    pub(crate) gearing: f64,
    pub(crate) floor: f64,
    pub(crate) cap: f64,
}

/// `rate` × the share of the days, from `first_day` up to `end_day`, on which the floating rate is
/// from `lower` to `upper`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RangeCoupon {
    pub(crate) index: usize,
    /// `None` to ratchet: the rate is what the last period earned.
    pub(crate) rate: Option<f64>,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
    pub(crate) first_day: Date,
    pub(crate) end_day: Date,
}

impl Coupon {
    pub(crate) fn depends_on_previous(&self) -> bool {
        match self {
            Self::Linear { formula, .. } => formula.previous != 0.0,
            Self::Range(range) => range.rate.is_none(),
            Self::Fixed(_) | Self::Accreting { .. } | Self::Digital { .. } => false,
        }
    }

    /// The one reading that sets it, if there is one.
    pub(crate) fn observation(&self) -> Option<RateObservation> {
        match self {
            Self::Linear { observation, .. } | Self::Digital { observation, .. } => {
                Some(*observation)
            }
            _ => None,
        }
    }

    pub(crate) fn index(&self) -> Option<usize> {
        match self {
            Self::Range(range) => Some(range.index),
            _ => self.observation().map(|observation| observation.index),
        }
    }

    /// `observed` is the fixing, or a range's share of days.
    pub(crate) fn rate(&self, observed: Lanes, previous: Lanes) -> Lanes {
        match self {
            Self::Fixed(rate) => splat(*rate),
            Self::Accreting { .. } => splat(0.0),
            Self::Linear { formula, .. } => Lanes::from_array(std::array::from_fn(|lane| {
                formula.rate(previous.as_array()[lane], observed.as_array()[lane])
            })),
            Self::Digital { formula: DigitalFormula { rate, otherwise, lower, upper }, .. } => {
                let pays =
                    |index| if (*lower..=*upper).contains(&index) { *rate } else { *otherwise };
                Lanes::from_array(observed.to_array().map(pays))
            }
            Self::Range(range) => range.rate.map_or(previous, splat) * observed,
        }
    }
}

impl LinearFormula {
    pub(crate) fn fixed(rate: f64) -> Self {
        Self { previous: 0.0, margin: rate, gearing: 0.0, floor: rate, cap: rate }
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.floor == self.cap
    }

    pub(crate) fn unbounded(&self, previous: f64, fixing: f64) -> f64 {
        self.previous * previous + self.margin + self.gearing * fixing
    }

    pub(crate) fn rate(&self, previous: f64, fixing: f64) -> f64 {
        self.unbounded(previous, fixing).clamp(self.floor, self.cap)
    }
}

impl RangeCoupon {
    /// What one day in range adds to a stated rate that is earned up to `through`.
    pub(crate) fn per_day(&self, through: Date) -> f64 {
        let days = self.first_day.days_until(self.end_day.min(through));
        self.rate.unwrap_or(0.0) / f64::from(days.max(1))
    }

    /// The share in range of the days before `date`, given how many were. 1 if none has passed.
    pub(crate) fn share(&self, days_inside: Lanes, date: Date) -> Lanes {
        match self.first_day.days_until(self.end_day.min(date)) {
            ..=0 => splat(1.0),
            days => days_inside / splat(f64::from(days)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CouponPeriod {
    pub(crate) start: Date,
    pub(crate) end: Date,
    /// The years that it earns for.
    pub(crate) accrual: f64,
    /// The share of the original face that earns the coupon.
    pub(crate) outstanding: f64,
    pub(crate) coupon: Coupon,
    /// The regular coupon dates around it.
    pub(crate) roll: Roll,
    pub(crate) day_count: DayCount,
}

impl CouponPeriod {
    /// On the whole of the face.
    pub(super) fn new(
        start: Date,
        end: Date,
        roll: Roll,
        day_count: DayCount,
        coupon: Coupon,
    ) -> Self {
        let accrual = roll.years(day_count, start, end);
        Self { start, end, accrual, outstanding: 1.0, coupon, roll, day_count }
    }

    /// The years for which it has earned by `date`. A range accrues by calendar days.
    pub(crate) fn accrued_years(&self, date: Date) -> f64 {
        let days = |end| f64::from(self.start.days_until(end));
        match self.coupon {
            _ if date <= self.start => 0.0,
            _ if date == self.end => self.accrual,
            Coupon::Range(_) => self.accrual * days(date) / days(self.end),
            // From February's end, 30/360 counts up to 183 days in a period that pays for 180.
            _ => self.roll.years(self.day_count, self.start, date).min(self.accrual),
        }
    }
}

/// What coupons carry from one period to the next, on four paths.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CouponState {
    pub(crate) previous: Lanes,
    /// All the coupons so far, as a share of face.
    pub(crate) total: Lanes,
}

/// The total of coupons at which a note is repaid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub(crate) total: f64,
    /// The coupon that is due then makes up whatever is left.
    pub(super) maturity: Date,
}

impl CouponState {
    /// The state once `period`'s coupon is paid. Its `previous` is that coupon's rate.
    pub(crate) fn after(
        self,
        period: &CouponPeriod,
        observed: Lanes,
        target: Option<Target>,
    ) -> Self {
        let (rate, accrual) = (period.coupon.rate(observed, self.previous), splat(period.accrual));
        let Some(target) = target else { return Self { previous: rate, ..self } };
        let left = (splat(target.total) - self.total).fast_max(splat(0.0));
        let paid =
            if period.end == target.maturity { left } else { (rate * accrual).fast_min(left) };
        Self { previous: paid / accrual, total: self.total + paid }
    }

    /// 1 where it has.
    pub(crate) fn has_reached(&self, target: Target) -> Lanes {
        self.total.simd_gt(splat(target.total - 1e-12)) & splat(1.0)
    }
}
