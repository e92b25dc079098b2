//! Where a floating security stands, given the rates that have been fixed.

use super::ExerciseRight;
use super::coupon::{Coupon, CouponPeriod, CouponState};
use super::forecast::{Forecast, IndexFormula};
use super::rates::Rates;
use super::security::{FloatingTerms, Security};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, check};
use crate::market::{Fixings, Snapshot};
use crate::math::lanes::{first, splat};
use crate::time::Date;

/// A fixing that holds for longer is probably not the latest.
const STALE_DAYS: i32 = 10;

/// A floating security on its valuation date.
pub(crate) struct SeasonedState {
    pub(crate) forecast: Forecast,
    /// The periods that have not ended.
    pub(crate) periods: Vec<SeasonedPeriod>,
    /// For each right within a period that compounds, the index up to it.
    pub(crate) at_exercise: Vec<Option<IndexFormula>>,
    /// What the coupons carry into the first period.
    pub(crate) state: CouponState,
    /// At settlement, per 100 of original face. `None` if the coupon is not fixed by then.
    pub(crate) accrued: Option<f64>,
    /// The last period's rate, were the forward rates to come true.
    pub(crate) last_rate: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct SeasonedPeriod {
    pub(crate) period: CouponPeriod,
    /// Its index, if one reading sets it. What is past is in the constant.
    pub(crate) formula: Option<IndexFormula>,
    /// For a range, the past days that were inside.
    pub(crate) days_inside: f64,
}

impl FloatingTerms {
    /// The state after `period`, which earns up to `through`.
    fn pay(
        &self,
        state: CouponState,
        period: &CouponPeriod,
        through: Date,
        rates: &Rates,
    ) -> Result<CouponState> {
        Ok(state.after(period, splat(rates.observed(period, through)?), self.target))
    }

    /// The rate of a whole `period` that builds on no other.
    fn rate(&self, period: &CouponPeriod, rates: &Rates) -> Result<f64> {
        Ok(first(self.pay(CouponState::default(), period, period.end, rates)?.previous))
    }

    fn is_compounded(&self, period: &CouponPeriod) -> bool {
        period
            .coupon
            .observation()
            .is_some_and(|read| self.indexes[read.index].overnight().is_some())
    }

    fn has_ended(&self, state: &CouponState) -> bool {
        self.target.is_some_and(|target| first(state.has_reached(target)) > 0.0)
    }

    /// Each period's annual rate along `path`, until the note reaches its target. Up to a
    /// `valuation` date, what the terms say of the past comes first.
    pub(crate) fn rates(
        &self,
        note: &Security,
        path: Fixings,
        valuation: Option<Date>,
    ) -> Result<Vec<f64>> {
        if let Some(rate) = valuation.and(self.rate_so_far) {
            let accepted = "none, since fixings give each day's rate";
            return Err(Error::new(ErrorCode::Conflict, "product.rateSoFar", rate, accepted));
        }
        let (fixings, periods) = match valuation.filter(|date| *date < note.maturity) {
            Some(date) => (path.with_past(&self.past_fixings, date), self.periods_on(note, date)?),
            None => (path, note.periods.clone()),
        };
        let given = Rates::new(note, self, &fixings, None);
        let (mut rates, mut state) = (Vec::new(), CouponState::default());
        for period in &periods {
            state = self.pay(state, period, period.end, &given)?;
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
        rates: &Rates,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<f64>> {
        for period in periods.iter().take_while(|period| period.start < settlement) {
            if period.coupon.observation().is_some_and(|read| read.fixing > settlement) {
                return Ok(None);
            }
            state = self.pay(state, period, settlement.min(period.end), rates)?;
            if settlement < period.end {
                let (face, years) = (100.0 * period.outstanding, period.accrued_years(settlement));
                let sellers = match note.ex_coupon(settlement) {
                    Some(_) => face * self.rate(period, rates)? * period.accrual,
                    None => 0.0,
                };
                return Ok(Some(face * first(state.previous) * years - sellers));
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

    /// The periods, with `currentCoupon` in each that the running fixing sets.
    fn periods_on(&self, note: &Security, valuation: Date) -> Result<Vec<CouponPeriod>> {
        let (mut periods, running) = (note.periods.clone(), note.period_index(valuation));
        let read = periods[running].coupon.observation();
        let refuse = |field, value: f64, why: &str| {
            let accepted = format!("none on {valuation}, since {why}");
            Err(Error::new(ErrorCode::Conflict, field, value, accepted))
        };
        match (self.current_coupon, self.rate_so_far) {
            (Some(rate), _) if self.is_bond && read.is_none() => {
                refuse("product.currentCoupon", rate, "no one fixing sets the running coupon")
            }
            (Some(_), Some(rate)) => refuse("product.rateSoFar", rate, "currentCoupon is given"),
            (_, Some(rate)) if !self.is_compounded(&periods[running]) => {
                refuse("product.rateSoFar", rate, "the running coupon is not on an overnight rate")
            }
            (Some(rate), _) if self.is_bond || valuation >= note.issue => {
                if let (Coupon::Linear { formula, .. }, true) =
                    (periods[running].coupon, self.is_bond)
                {
                    let limits = formula.floor.max(*check::RATES.start())
                        ..=formula.cap.min(*check::RATES.end());
                    check::decimal("product.currentCoupon", rate, limits)?;
                }
                let is_alike =
                    |period: &&CouponPeriod| read.is_some() && period.coupon.observation() == read;
                let count = periods[running..].iter().take_while(is_alike).count().max(1);
                periods[running..][..count]
                    .iter_mut()
                    .for_each(|period| period.coupon = Coupon::Fixed(rate));
                Ok(periods)
            }
            _ => Ok(periods),
        }
    }

    /// `rights` are those that are still open.
    pub(crate) fn season(
        &self,
        note: &Security,
        market: &Snapshot,
        settlement: Date,
        rights: &[ExerciseRight],
        warnings: &mut Vec<Warning>,
    ) -> Result<SeasonedState> {
        let (valuation, running) = (market.date, note.period_index(market.date));
        let forecast = Forecast::new(&self.indexes, &note.business_days, market)?;
        let rates = Rates::new(note, self, &self.past_fixings, Some(&forecast));
        let periods = self.periods_on(note, valuation)?;

        if self.current_coupon.is_some() && self.is_compounded(&note.periods[running]) {
            let message = "This coupon is not set until its period ends, but currentCoupon was taken to hold for all of it. Give rateSoFar or pastFixings instead.";
            warnings.push(Warning::new(
                WarningCode::AssumedCouponSet,
                "product.currentCoupon",
                message,
            ));
        }

        // Nothing matters from before a coupon that stands alone, unless a target counts them all.
        let stands_alone =
            |period: &CouponPeriod| self.target.is_none() && !period.coupon.depends_on_previous();
        let mut state = CouponState::default();
        for period in
            &periods[periods[..=running].iter().rposition(stands_alone).unwrap_or(0)..running]
        {
            state = self.pay(state, period, period.end, &rates)?;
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
            let days_inside = match &period.coupon {
                Coupon::Range(range) => rates.days_inside(range, period, valuation)?,
                _ => 0.0,
            };
            Ok(SeasonedPeriod {
                period: *period,
                formula: rates.formula(period, period.end)?,
                days_inside,
            })
        };
        let seasoned = periods[running..].iter().map(season).collect::<Result<_>>()?;
        let at_exercise = |right: &ExerciseRight| match &periods[note.period_index(right.due)] {
            period if period.start < right.due && self.is_compounded(period) => {
                rates.formula(period, right.due)
            }
            _ => Ok(None),
        };
        let at_exercise = rights.iter().map(at_exercise).collect::<Result<_>>()?;

        // Until settlement, interest accrues at the forward rates.
        let accrued =
            self.accrued(note, &periods[running..], state, settlement, &rates, warnings)?;
        let last_rate = match note.is_perpetual {
            true => self.rate(&periods[periods.len() - 1], &rates)?,
            false => 0.0,
        };
        if rates.oldest.get() > STALE_DAYS {
            let message = format!("One fixing was taken to hold for {} days.", rates.oldest.get());
            warnings.push(Warning::new(WarningCode::StaleFixing, "product.pastFixings", message));
        }
        Ok(SeasonedState { forecast, periods: seasoned, at_exercise, state, accrued, last_rate })
    }
}

/// A floating bond as the market sees it for a yield: each index stays at today's level.
pub(crate) struct ProjectedBond {
    pub(crate) bond: Security,
    /// The level of the index that the running coupon's margin is added to, unless that is a spread.
    pub(crate) index_level: Option<f64>,
}

impl Security {
    /// A floating bond on its maturity date owes a buyer no coupon, and so needs no rates.
    pub(crate) fn matured_on(&self, valuation: Date) -> Option<Self> {
        let unpaid = |period: &CouponPeriod| CouponPeriod { coupon: Coupon::Fixed(0.0), ..*period };
        (self.floating.is_some() && self.is_bond() && valuation >= self.maturity)
            .then(|| self.with_known_coupons(self.periods.iter().map(unpaid).collect()))
    }

    /// `None` for a note, whose coupons depend on the whole path.
    pub(crate) fn projected(&self, market: &Snapshot) -> Result<Option<ProjectedBond>> {
        let Some(terms) = self.floating.as_ref().filter(|terms| terms.is_bond) else {
            return Ok(None);
        };
        let forecast = Forecast::new(&terms.indexes, &self.business_days, market)?;
        let rates = Rates::new(self, terms, &terms.past_fixings, Some(&forecast));
        let (mut periods, running) =
            (terms.periods_on(self, market.date)?, self.period_index(market.date));
        let period = &self.periods[running];
        let index_level = match period.coupon {
            Coupon::Linear { observation, .. } if !terms.indexes[observation.index].is_spread() => {
                Some(forecast.level(observation.index, period))
            }
            _ => None,
        };
        for (number, period) in periods.iter_mut().enumerate() {
            let held = |observed: f64| first(period.coupon.rate(splat(observed), splat(0.0)));
            let rate = match (period.coupon, period.coupon.observation()) {
                (Coupon::Fixed(rate), _) => rate,
                _ if number < running => 0.0,
                (Coupon::Range(range), _) if period.start > market.date => {
                    let level = forecast.on_day(range.index, market.date, period).forward();
                    held(f64::from((range.lower..=range.upper).contains(&level)))
                }
                (_, Some(read)) if read.start > market.date && !rates.is_past(read.fixing) => {
                    held(forecast.level(read.index, period))
                }
                _ => terms.rate(period, &rates)?,
            };
            period.coupon = Coupon::Fixed(rate);
        }
        Ok(Some(ProjectedBond { bond: self.with_known_coupons(periods), index_level }))
    }
}
