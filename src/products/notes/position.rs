//! Where a note stands, given the rates that have been fixed.

use super::{Note, Watch};
use crate::base::{Error, Result, Warning, WarningCode};
use crate::market::Observation;
use crate::math::lanes::{first, splat};
use crate::time::Date;

/// The floating rate through time. Each value holds until the next.
#[derive(Clone, Debug)]
pub(crate) struct Fixings(Vec<(Date, f64)>);

impl Fixings {
    pub(crate) fn new(field: &str, fixings: &[Observation]) -> Result<Self> {
        Observation::checked(field, fixings).map(Self)
    }

    /// Raises `oldest` to the fixing's age in days. Fails with the date that has none.
    fn on(&self, date: Date, oldest: &mut i32) -> std::result::Result<f64, Date> {
        let (fixed, rate) =
            self.0[..self.0.partition_point(|fixing| fixing.0 <= date)].last().ok_or(date)?;
        *oldest = fixed.days_until(date).max(*oldest);
        Ok(*rate)
    }
}

/// A note on its valuation date.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    /// The first period that has not ended.
    pub(crate) period: usize,
    /// What the rule carries into that period.
    pub(crate) carried: f64,
    /// If its coupon is already known: the annual rate, and what the rule carries out of it.
    pub(crate) known: Option<(f64, f64)>,
    /// For a range, the share of its days that are past and were inside.
    pub(crate) share_so_far: f64,
    /// Interest earned in it so far, per 100, as far as that is known.
    pub(crate) accrued: f64,
}

impl Note {
    /// What a period watches, counting only the days before `until`.
    fn watched(
        &self,
        index: usize,
        fixings: &Fixings,
        until: Date,
        oldest: &mut i32,
    ) -> std::result::Result<f64, Date> {
        let period = &self.periods[index];
        match self.rule.watches(index) {
            Watch::Nothing => Ok(0.0),
            Watch::Start => fixings.on(period.start, oldest),
            Watch::End => fixings.on(period.end, oldest),
            Watch::Range(lower, upper) => {
                let mut inside = 0;
                for day in 0..period.start.days_until(period.end.min(until)) {
                    inside += u32::from(
                        (lower..=upper).contains(&fixings.on(period.start.add_days(day), oldest)?),
                    );
                }
                Ok(f64::from(inside) / f64::from(period.start.days_until(period.end)))
            }
        }
    }

    /// The annual rate, what is carried on, and whether the note has ended.
    pub(crate) fn pay(&self, index: usize, watched: f64, carried: f64) -> (f64, f64, bool) {
        let mut carried = splat(carried);
        let rate = self.rule.pay(index, self.periods[index].accrual, splat(watched), &mut carried);
        (first(rate), first(carried), first(self.rule.has_ended(carried)) > 0.0)
    }

    /// Each period's annual rate under these fixings, until the note redeems itself.
    pub(crate) fn coupons(&self, fixings: &Fixings) -> std::result::Result<Vec<f64>, Date> {
        let (mut rates, mut carried) = (Vec::new(), 0.0);
        for index in 0..self.periods.len() {
            let (rate, next, has_ended) =
                self.pay(index, self.watched(index, fixings, Date::MAX, &mut 0)?, carried);
            rates.push(rate);
            carried = next;
            if has_ended {
                break;
            }
        }
        Ok(rates)
    }

    pub(crate) fn position(
        &self,
        valuation: Date,
        warnings: &mut Vec<Warning>,
    ) -> Result<Position> {
        let (field, maturity) = ("market.valuationDate", self.maturity());
        valuation.check(
            field,
            maturity.add_months(-1212),
            maturity.add_days(-1),
            "before the note is repaid",
        )?;
        let index = self.periods.partition_point(|period| period.end <= valuation);
        let (period, mut position) =
            (self.periods[index], Position { period: index, ..Position::default() });
        if valuation < period.start {
            let message =
                "The note is not yet issued. This is the value today of its future payments.";
            warnings.push(Warning::new(WarningCode::NotYetIssued, field, message));
            return Ok(position);
        }
        let years_so_far = self.roll.years(self.day_count, period.start, valuation);
        if let Some(rate) = self.current_coupon {
            return Ok(Position {
                known: Some((rate, rate)),
                accrued: 100.0 * rate * years_so_far,
                ..position
            });
        }

        let mut oldest = 0;
        let missing = |date: Date| match self.rule.as_snowball() {
            Some(_) => Error::missing(
                "product.currentCoupon",
                "the running period's coupon, or pastFixings",
            ),
            None => {
                Error::missing("product.pastFixings", &format!("the floating rate from {date} on"))
            }
        };
        for past in (0..=index).rfind(|past| self.rule.forgets(*past)).unwrap_or(0)..index {
            let watched =
                self.watched(past, &self.past, valuation, &mut oldest).map_err(missing)?;
            let (_, carried, has_ended) = self.pay(past, watched, position.carried);
            position.carried = carried;
            if has_ended {
                let last = self.periods[past].end.add_days(-1);
                valuation.check(
                    field,
                    self.periods[0].start,
                    last,
                    "before the note reached its target",
                )?;
            }
        }
        let watch = self.rule.watches(index);
        // Today's fixing comes from the curve, unless it is given.
        let is_todays = watch == Watch::Start
            && period.start == valuation
            && self.past.0.iter().all(|fixing| fixing.0 != valuation);
        if watch != Watch::End && !is_todays {
            let watched =
                self.watched(index, &self.past, valuation, &mut oldest).map_err(missing)?;
            let (rate, carried, _) = self.pay(index, watched, position.carried);
            if let Watch::Range(..) = watch {
                (position.share_so_far, position.accrued) =
                    (watched, 100.0 * rate * period.accrual);
            } else {
                (position.known, position.accrued) =
                    (Some((rate, carried)), 100.0 * rate * years_so_far);
            }
        }
        if oldest > 10 {
            let message = format!("One fixing was taken to hold for {oldest} days.");
            warnings.push(Warning::new(WarningCode::StaleFixing, "product.pastFixings", message));
        }
        Ok(position)
    }
}
