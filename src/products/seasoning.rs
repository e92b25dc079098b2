//! Where a note stands, given the rates that have been fixed.

use super::coupon::{Coupon, CouponPeriod, CouponState, RangeCoupon};
use super::security::{FloatingTerms, Security};
use crate::base::{Error, Result, Warning, WarningCode};
use crate::market::{Fixings, Snapshot};
use crate::math::lanes::{first, splat};
use crate::time::Date;

/// A fixing that holds for longer is probably not the latest.
const STALE_DAYS: i32 = 10;

/// A note on its valuation date.
pub(crate) struct SeasonedState {
    /// The periods that have not ended.
    pub(crate) periods: Vec<SeasonedPeriod>,
    /// What the coupons carry into the first of them.
    pub(crate) state: CouponState,
    /// At settlement, per 100 of original face. `None` if the coupon is not fixed by then.
    pub(crate) accrued: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SeasonedPeriod {
    pub(crate) period: CouponPeriod,
    /// Its fixing, if that is past. For a range, the past days that were inside.
    pub(crate) observed: Option<f64>,
}

/// The floating rate on a date.
type RateOn<'a> = &'a mut dyn FnMut(Date) -> Result<f64>;

fn days_inside(range: &RangeCoupon, until: Date, rate_on: RateOn) -> Result<f64> {
    let days = 0..range.first_day.days_until(range.end_day.min(until));
    let is_inside = |rate| f64::from((range.lower..=range.upper).contains(&rate));
    days.map(|day| rate_on(range.first_day.add_days(day)).map(is_inside)).sum()
}

impl FloatingTerms {
    /// The state after `period`, whose range counts only the days before `until`.
    fn pay(
        &self,
        state: CouponState,
        period: &CouponPeriod,
        until: Date,
        rate_on: RateOn,
    ) -> Result<CouponState> {
        let observed = match period.coupon {
            Coupon::Linear { fixing, .. } => splat(rate_on(fixing)?),
            Coupon::Range(range) => range.share(splat(days_inside(&range, until, rate_on)?), until),
            Coupon::Fixed(_) | Coupon::Accreting { .. } => splat(0.0),
        };
        Ok(state.after(period, observed, self.target))
    }

    fn has_ended(&self, state: &CouponState) -> bool {
        self.target.is_some_and(|target| first(state.has_reached(target)) > 0.0)
    }

    /// Each period's annual rate under these fixings, until the note reaches its target.
    pub(crate) fn rates(&self, periods: &[CouponPeriod], fixings: &Fixings) -> Result<Vec<f64>> {
        let mut rate_on = |date| {
            fixings.latest(date).map(|fixing| fixing.value).ok_or_else(|| missing("fixings", date))
        };
        let (mut rates, mut state) = (Vec::new(), CouponState::default());
        for period in periods {
            state = self.pay(state, period, Date::MAX, &mut rate_on)?;
            rates.push(first(state.previous));
            if self.has_ended(&state) {
                break;
            }
        }
        Ok(rates)
    }

    /// The interest accrued on `settlement`, from `state` as the first of `periods` starts.
    fn accrued(
        &self,
        note: &Security,
        periods: &[CouponPeriod],
        mut state: CouponState,
        settlement: Date,
        rate_on: RateOn,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<f64>> {
        let lagged = note.business_days.advance(settlement, -self.fixing_days);
        for period in periods.iter().take_while(|period| period.start < settlement) {
            let until = match period.coupon {
                Coupon::Linear { fixing, .. } if fixing > settlement => return Ok(None),
                // The days of a weekend all read one fixing.
                Coupon::Range(range) => lagged.max(range.first_day.add_days(1)),
                _ => lagged,
            };
            state = self.pay(state, period, until, rate_on)?;
            if settlement < period.end {
                let years = note.accrued_years(period, settlement);
                return Ok(Some(100.0 * period.outstanding * first(state.previous) * years));
            } else if self.has_ended(&state) && period.end < note.maturity {
                let message = "The note reaches its target by the settlement date. The price is the principal then repaid.";
                warnings.push(Warning::new(
                    WarningCode::MaturesToday,
                    "market.valuationDate",
                    message,
                ));
                break;
            }
        }
        Ok(Some(0.0))
    }

    pub(crate) fn season(
        &self,
        note: &Security,
        market: &Snapshot,
        settlement: Date,
        warnings: &mut Vec<Warning>,
    ) -> Result<SeasonedState> {
        let (valuation, running) = (market.date, note.period_index(market.date));
        let mut periods = note.periods.clone();
        if let Some(rate) = self.current_coupon.filter(|_| valuation >= note.issue) {
            periods[running].coupon = Coupon::Fixed(rate);
        }
        let is_snowball = |period: &CouponPeriod| matches!(period.coupon, Coupon::Linear { formula, .. } if formula.previous != 0.0);
        let (asks_for_coupon, mut oldest) = (is_snowball(&periods[running]), 0);
        let mut past_rate = |date: Date| match self.past_fixings.latest(date) {
            Some(fixing) => {
                oldest = fixing.date.days_until(date).max(oldest);
                Ok(fixing.value)
            }
            None if asks_for_coupon => Err(Error::missing(
                "product.currentCoupon",
                "the running period's coupon, or pastFixings",
            )),
            None => Err(missing("product.pastFixings", date)),
        };
        // Today's fixing comes from the curve, unless it is given.
        let is_given_today =
            self.past_fixings.latest(valuation).is_some_and(|fixing| fixing.date == valuation);
        let is_past = |date| date < valuation || (date == valuation && is_given_today);

        // Nothing matters from before a coupon that stands alone, unless a target counts them all.
        let stands_alone =
            |period: &CouponPeriod| self.target.is_none() && !period.coupon.depends_on_previous();
        let mut state = CouponState::default();
        for period in
            &periods[periods[..=running].iter().rposition(stands_alone).unwrap_or(0)..running]
        {
            state = self.pay(state, period, valuation, &mut past_rate)?;
            if self.has_ended(&state) {
                let why = "before the note reached its target";
                valuation.check(
                    "market.valuationDate",
                    note.issue,
                    period.end.add_days(-1),
                    why,
                )?;
            }
        }
        let season = |period: &CouponPeriod| {
            let observed = match period.coupon {
                Coupon::Linear { fixing, .. } if is_past(fixing) => Some(past_rate(fixing)?),
                Coupon::Range(range) => Some(days_inside(&range, valuation, &mut past_rate)?),
                _ => None,
            };
            Ok(SeasonedPeriod { period: *period, observed })
        };
        let seasoned = periods[running..].iter().map(season).collect::<Result<_>>()?;

        // Until settlement, interest accrues at the forward rates.
        let mut rate_on = |date| {
            if is_past(date) { past_rate(date) } else { Ok(note.forward_rate(date, market)) }
        };
        let accrued =
            self.accrued(note, &periods[running..], state, settlement, &mut rate_on, warnings)?;
        if oldest > STALE_DAYS {
            let message = format!("One fixing was taken to hold for {oldest} days.");
            warnings.push(Warning::new(WarningCode::StaleFixing, "product.pastFixings", message));
        }
        Ok(SeasonedState { periods: seasoned, state, accrued })
    }
}

fn missing(field: &str, date: Date) -> Error {
    Error::missing(field, &format!("the floating rate from {date} on"))
}

/// The floating rate of one day is the simple rate on a deposit from then, for one coupon period.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deposit {
    pub(crate) end: Date,
    pub(crate) accrual: f64,
}

impl Security {
    fn forward_rate(&self, date: Date, market: &Snapshot) -> f64 {
        let (deposit, discount) =
            (self.deposit(date), |date| market.curve.discount(market.time(date)));
        (discount(date) / discount(deposit.end) - 1.0) / deposit.accrual
    }

    pub(crate) fn deposit(&self, date: Date) -> Deposit {
        let end = match self.roll.contains(date) {
            true => self.roll.date(self.roll.index_at(date) + 1),
            false => date.add_months((12.0 / self.roll.per_year()) as i32),
        };
        Deposit { end, accrual: self.roll.years(self.day_count, date, end) }
    }
}
