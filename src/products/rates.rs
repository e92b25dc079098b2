//! What an index was fixed at, and what it is forecast to be from there.

use std::cell::Cell;
use std::ops::Range;

use super::coupon::{Coupon, CouponPeriod, RangeCoupon, RateObservation};
use super::forecast::{Forecast, Growth, IndexFormula, SHORTEST_ACCRUAL};
use super::index::{Leg, Term};
use super::security::{FloatingTerms, Security};
use crate::base::{Error, ErrorCode, Result};
use crate::market::Fixings;
use crate::math::lanes::{first, splat};
use crate::time::Date;

pub(super) struct Rates<'a> {
    security: &'a Security,
    terms: &'a FloatingTerms,
    fixings: &'a Fixings,
    /// `None` where every fixing is given.
    forecast: Option<&'a Forecast>,
    /// The index that the fixings were taken to be of, and the most days that one was taken to hold for.
    read: Cell<Option<usize>>,
    pub(super) oldest: Cell<i32>,
}

impl<'a> Rates<'a> {
    pub(super) fn new(
        security: &'a Security,
        terms: &'a FloatingTerms,
        fixings: &'a Fixings,
        forecast: Option<&'a Forecast>,
    ) -> Self {
        Self { security, terms, fixings, forecast, read: Cell::new(None), oldest: Cell::new(0) }
    }

    /// The forecast, unless the fixing of `date` is past. Today's comes from the curve, unless it is given.
    fn forecast_for(&self, date: Date) -> Option<&'a Forecast> {
        let is_given = || self.fixings.latest(date).is_some_and(|fixing| fixing.date == date);
        self.forecast
            .filter(|forecast| date > forecast.today || (date == forecast.today && !is_given()))
    }

    pub(super) fn is_past(&self, date: Date) -> bool {
        self.forecast_for(date).is_none()
    }

    fn is_running(&self, period: &CouponPeriod) -> bool {
        self.forecast
            .is_some_and(|forecast| period.start <= forecast.today.max(self.security.issue))
    }

    /// The fixing of `date`, which the coupon of `period` reads.
    fn past(&self, index: usize, date: Date, period: &CouponPeriod) -> Result<f64> {
        let fixing = self
            .fixings
            .latest(date)
            .ok_or_else(|| self.missing(index, date, period).between(Date::MIN, date))?;
        if self.read.replace(Some(index)).is_some_and(|read| read != index)
            && self.forecast.is_some()
        {
            let accepted =
                "fixings of the next coupon's index alone, with currentCoupon for the running one";
            return Err(Error::new(ErrorCode::Conflict, "product.pastFixings", (), accepted));
        }
        self.oldest.set(self.oldest.get().max(fixing.date.days_until(date)));
        Ok(fixing.value)
    }

    fn missing(&self, index: usize, date: Date, period: &CouponPeriod) -> Error {
        let from_then = format!("the floating rate from {date} on");
        let is_set_once = period.coupon.observation().is_some() && self.is_running(period);
        match self.terms.indexes[index].overnight() {
            _ if self.forecast.is_none() => Error::missing("fixings", &from_then),
            Some(_) if is_set_once && self.terms.is_bond && self.terms.rate_so_far.is_none() => {
                Error::missing("product.pastFixings", &format!("{from_then}, or rateSoFar"))
            }
            None if is_set_once && (self.terms.is_bond || period.coupon.depends_on_previous()) => {
                Error::missing(
                    "product.currentCoupon",
                    "the running period's coupon, or pastFixings",
                )
            }
            _ => Error::missing("product.pastFixings", &from_then),
        }
    }

    /// How many of a range's days before `until` are inside it.
    pub(super) fn days_inside(
        &self,
        range: &RangeCoupon,
        period: &CouponPeriod,
        until: Date,
    ) -> Result<f64> {
        let is_inside = |day: Date| {
            let rate = match self.forecast_for(day) {
                Some(forecast) => forecast.on_day(range.index, day, period).forward(),
                None => self.past(range.index, day, period)?,
            };
            Ok(f64::from((range.lower..=range.upper).contains(&rate)))
        };
        let days = 0..range.first_day.days_until(range.end_day.min(until));
        days.map(|day| is_inside(range.first_day.add_days(day))).sum()
    }

    /// What [`Coupon::rate`] takes for the interest of `period` up to `through`, at the forward rates.
    pub(super) fn observed(&self, period: &CouponPeriod, through: Date) -> Result<f64> {
        Ok(match period.coupon {
            Coupon::Range(range) => {
                let lag = self.terms.indexes[range.index].lag;
                // The days of a weekend all read one fixing.
                let until = self
                    .security
                    .business_days
                    .advance(through, -lag)
                    .max(range.first_day.add_days(1));
                first(range.share(splat(self.days_inside(&range, period, until)?), until))
            }
            _ => self.formula(period, through)?.map_or(0.0, |formula| formula.forward()),
        })
    }

    /// The index that sets the coupon of `period`, if one reading does. It is compounded up to `through`.
    pub(super) fn formula(
        &self,
        period: &CouponPeriod,
        through: Date,
    ) -> Result<Option<IndexFormula>> {
        let Some(observation) = period.coupon.observation() else { return Ok(None) };
        let (index, mut formula) =
            (&self.terms.indexes[observation.index], IndexFormula::default());
        if index.overnight().is_none() || index.is_spread() {
            match self.forecast_for(observation.fixing) {
                Some(forecast) => formula.par_rates = forecast.at_fixing(&observation, period.roll),
                None => {
                    formula.constant = self.past(observation.index, observation.fixing, period)?
                }
            }
        }
        if let Some(leg) = index.overnight() {
            self.compound(leg, &observation, period, through, &mut formula)?;
        }
        Ok(Some(formula))
    }

    /// Adds the overnight `leg` to `formula`: `(Π(1 + rate·accrual) − 1)/Σ accrual`, over business days.
    fn compound(
        &self,
        leg: &Leg,
        observation: &RateObservation,
        period: &CouponPeriod,
        through: Date,
        formula: &mut IndexFormula,
    ) -> Result<()> {
        let Term::Overnight { lookback, is_shifted } = leg.term else { return Ok(()) };
        let (days, index) = (&self.security.business_days, observation.index);
        let (shift, lag) = if is_shifted { (lookback, 0) } else { (0, lookback) };
        let start = days.advance(observation.start, -shift);
        let end = days.advance(through.min(observation.end), -shift).max(start.add_days(1));
        let fixing_of =
            |day: Date| days.advance(day, -lag - i32::from(lag > 0 && days.is_closed(day)));
        let next = |day: Date| days.advance(day, 1).min(end);
        let accrual = |Range { start, end }| leg.day_count.years(start, end);

        let so_far = self.terms.rate_so_far.filter(|_| self.is_running(period));
        let (mut day, mut growth) = (start, 1.0);
        while day < end && self.is_past(fixing_of(day)) {
            growth = match so_far {
                Some(rate) => 1.0 + rate * accrual(start..next(day)),
                None if self.terms.indexes[index].is_spread() => {
                    return Err(Error::missing(
                        "product.rateSoFar",
                        "the spread's overnight rate so far",
                    ));
                }
                None => {
                    growth
                        * (1.0
                            + self.past(index, fixing_of(day), period)? * accrual(day..next(day)))
                }
            };
            day = next(day);
        }
        let years = accrual(start..end).max(SHORTEST_ACCRUAL);
        if let Some(forecast) = self.forecast.filter(|_| day < end) {
            let unknown = fixing_of(day)..fixing_of(end).max(fixing_of(day).add_days(1));
            if is_shifted {
                growth *= 1.0 + forecast.overnight_interest(index, unknown.clone());
            }
            while !is_shifted && day < end {
                let held = fixing_of(day)..days.advance(fixing_of(day), 1);
                let rate = forecast.overnight_interest(index, held.clone())
                    / accrual(held).max(SHORTEST_ACCRUAL);
                growth *= 1.0 + rate * accrual(day..next(day));
                day = next(day);
            }
            let times = forecast.time(unknown.start)..forecast.time(unknown.end);
            formula.growth =
                Some(Growth { days: unknown, times, scale: leg.weight * growth / years });
        }
        formula.constant += leg.weight * (growth - 1.0) / years;
        Ok(())
    }
}
