//! An index as a function of the zero-coupon bond prices on the day that it is read.

use std::ops::Range;

use super::coupon::{CouponPeriod, RateObservation};
use super::index::{Leg, RateIndex, Term};
use crate::base::{Result, Warning};
use crate::market::{DiscountCurve, Snapshot};
use crate::math::exp_m1;
use crate::time::schedule::Roll;
use crate::time::{BusinessDays, Date, DayCount};

/// `constant`, plus the par rates, plus what the growth adds.
#[derive(Clone, Debug, Default)]
pub(crate) struct IndexFormula {
    pub(crate) constant: f64,
    pub(crate) par_rates: Vec<ParRate>,
    pub(crate) growth: Option<Growth>,
}

/// `weight·(P(start) − P(end))/Σ accrual·P(time)`. A term rate has one payment.
#[derive(Clone, Debug)]
pub(crate) struct ParRate {
    pub(crate) weight: f64,
    pub(crate) start: f64,
    pub(crate) payments: Vec<IndexPayment>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct IndexPayment {
    pub(crate) time: f64,
    pub(crate) accrual: f64,
    /// Today's forward discount factor from the start, on the index's curve.
    pub(crate) discount: f64,
}

/// Adds `scale·(X − 1)`, where money grows over `days` by `X` times what today's curve implies.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    pub(crate) days: Range<Date>,
    pub(crate) times: Range<f64>,
    pub(crate) scale: f64,
}

impl ParRate {
    pub(crate) fn last(&self) -> IndexPayment {
        self.payments[self.payments.len() - 1]
    }

    /// The start, and then each payment's time.
    pub(crate) fn maturities(&self) -> impl Iterator<Item = f64> {
        [self.start].into_iter().chain(self.payments.iter().map(|payment| payment.time))
    }

    /// `bond` gives the price for each of those in turn, as a multiple of today's forward one.
    fn value(&self, mut bond: impl FnMut() -> f64) -> f64 {
        let (start, mut annuity, mut last) = (bond(), 0.0, 0.0);
        for payment in &self.payments {
            last = payment.discount * bond();
            annuity += payment.accrual * last;
        }
        self.weight * (start - last) / annuity
    }
}

impl IndexFormula {
    /// Without the growth, where bonds are as [`ParRate::value`] takes them.
    pub(crate) fn value(&self, mut bond: impl FnMut() -> f64) -> f64 {
        self.par_rates.iter().fold(self.constant, |sum, rate| sum + rate.value(&mut bond))
    }

    /// What today's curves imply.
    pub(crate) fn forward(&self) -> f64 {
        self.value(|| 1.0)
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.par_rates.is_empty() && self.growth.is_none()
    }

    /// The latest maturity that it depends on.
    pub(crate) fn horizon(&self) -> f64 {
        self.par_rates.iter().fold(0.0, |latest, rate| rate.last().time.max(latest))
    }
}

/// A security's indexes on one market.
#[derive(Clone, Debug)]
pub(crate) struct Forecast {
    indexes: Vec<RateIndex>,
    /// For each leg of each index.
    curves: Vec<Vec<DiscountCurve>>,
    business_days: BusinessDays,
    pub(crate) today: Date,
    day_count: DayCount,
}

impl Forecast {
    pub(super) fn new(
        indexes: &[RateIndex],
        days: &BusinessDays,
        market: &Snapshot,
    ) -> Result<Self> {
        let curve = |leg: &Leg| market.curve_named(&leg.curve_field, leg.curve.as_deref()).cloned();
        let curves = indexes.iter().map(|index| index.legs.iter().map(curve).collect());
        Ok(Self {
            curves: curves.collect::<Result<_>>()?,
            indexes: indexes.to_vec(),
            business_days: days.clone(),
            today: market.date,
            day_count: market.day_count,
        })
    }

    pub(crate) fn time(&self, date: Date) -> f64 {
        self.day_count.years(self.today, date)
    }

    pub(crate) fn is_own_deposit(&self) -> bool {
        self.indexes[0].is_own_deposit
    }

    pub(crate) fn is_spread(&self, index: usize) -> bool {
        self.indexes[index].is_spread()
    }

    fn legs(&self, index: usize) -> impl Iterator<Item = (&Leg, &DiscountCurve)> {
        self.indexes[index].legs.iter().zip(&self.curves[index])
    }

    /// Doubts about the named curves, which are read out to `horizon`.
    pub(crate) fn add_warnings(&self, horizon: f64, warnings: &mut Vec<Warning>) {
        for (leg, curve) in (0..self.indexes.len()).flat_map(|index| self.legs(index)) {
            let Some(name) = &leg.curve else { continue };
            let field = format!("market.curves.{name}");
            if warnings.iter().all(|warning| warning.field != field) {
                curve.add_warnings(&field, horizon, warnings);
            }
        }
    }

    /// The legs of `observation` that are set on its fixing date, which is not past.
    pub(super) fn at_fixing(&self, observation: &RateObservation, roll: Roll) -> Vec<ParRate> {
        let RateObservation { index, fixing, start, end } = *observation;
        let term =
            if self.indexes[index].is_own_deposit { one_period(fixing, roll) } else { start..end };
        let legs = self.legs(index).filter(|(leg, _)| !matches!(leg.term, Term::Overnight { .. }));
        legs.map(|(leg, curve)| self.par_rate(leg, curve, term.clone(), roll)).collect()
    }

    /// The index as it is read on `day`, for a coupon of `period`. An overnight rate is that day's own.
    pub(crate) fn on_day(&self, index: usize, day: Date, period: &CouponPeriod) -> IndexFormula {
        let RateIndex { lag, is_own_deposit, .. } = self.indexes[index];
        let start = if is_own_deposit { day } else { self.business_days.advance(day, lag) };
        let rate = |(leg, curve): (&Leg, _)| match leg.term {
            Term::Overnight { .. } => self.overnight_rate(leg, curve, day),
            _ => self.par_rate(leg, curve, one_period(start, period.roll), period.roll),
        };
        IndexFormula { par_rates: self.legs(index).map(rate).collect(), ..IndexFormula::default() }
    }

    /// Today's level of the index, where an overnight rate is compounded over one period.
    pub(super) fn level(&self, index: usize, period: &CouponPeriod) -> f64 {
        let term = one_period(self.today, period.roll);
        let rate =
            |(leg, curve)| self.par_rate(leg, curve, term.clone(), period.roll).value(|| 1.0);
        self.legs(index).map(rate).sum()
    }

    /// A leg with no term of its own takes `period`.
    fn par_rate(
        &self,
        leg: &Leg,
        curve: &DiscountCurve,
        period: Range<Date>,
        roll: Roll,
    ) -> ParRate {
        let start = self.time(period.start);
        let at_start = curve.discount(start);
        let payment = |roll: Roll, from, to| IndexPayment {
            time: self.time(to),
            accrual: roll.years(leg.day_count, from, to).max(SHORTEST_ACCRUAL),
            discount: curve.discount(self.time(to)) / at_start,
        };
        let payments = match leg.term {
            Term::Par { payments, every_months } => {
                let own = Roll::new(period.start, every_months, roll.is_on_month_ends());
                let each = |index| payment(own, own.date(index), own.date(index + 1));
                (0..payments as i32).map(each).collect()
            }
            _ => vec![payment(roll, period.start, period.end)],
        };
        ParRate { weight: leg.weight, start, payments }
    }

    /// One day of the year is used, since 30/360 would give some days no length.
    fn overnight_rate(&self, leg: &Leg, curve: &DiscountCurve, day: Date) -> ParRate {
        let start = self.time(day);
        let time = start + one_day(self.day_count);
        let discount = curve.discount(time) / curve.discount(start);
        let payments = vec![IndexPayment { time, accrual: one_day(leg.day_count), discount }];
        ParRate { weight: leg.weight, start, payments }
    }

    /// The interest that 1 earns over `days` at the index's overnight rates, by today's curve.
    pub(super) fn overnight_interest(&self, index: usize, days: Range<Date>) -> f64 {
        let overnight =
            self.legs(index).find(|(leg, _)| matches!(leg.term, Term::Overnight { .. }));
        let exponent = |date| overnight.map_or(0.0, |(_, curve)| curve.exponent(self.time(date)));
        exp_m1(exponent(days.end) - exponent(days.start))
    }
}

/// 30/360 gives no length to a period from a 30th to a 31st.
pub(super) const SHORTEST_ACCRUAL: f64 = 1.0 / 366.0;

fn one_day(day_count: DayCount) -> f64 {
    if day_count == DayCount::Actual360 { 1.0 / 360.0 } else { 1.0 / 365.0 }
}

/// A regular period's length from `start`.
pub(crate) fn one_period(start: Date, roll: Roll) -> Range<Date> {
    match roll.contains(start) {
        true => start..roll.date(roll.index_at(start) + 1),
        false => start..start.add_months(roll.months() as i32),
    }
}
