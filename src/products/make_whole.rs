//! A call at the present value of what the bond would still have paid.

use serde::{Deserialize, Serialize};

use super::{ExerciseRight, Security, Side};
use crate::base::{Error, ErrorCode, Result, check, sort_by};
use crate::time::Date;

/// A call on any day before `until`. Its clean price is the greater of 100 and the payments as if the
/// bond matured on `until`, discounted semiannually on 30/360 at a par yield plus `spread`, less accrued
/// interest. The par yield is linear between the whole years on either side, and level below one year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MakeWhole {
    /// Added to the par yield: 0.0015 is 15 basis points.
    pub spread: f64,
    /// Defaults to the first date of a call at par, or else to where the fixed coupons end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<Date>,
    /// The one of `market.curves` that gives the par yield. Defaults to `market.curve`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curve: Option<String>,
}

/// A checked [`MakeWhole`].
#[derive(Clone, Debug)]
pub(crate) struct MakeWholeTerms {
    pub(crate) spread: f64,
    pub(crate) until: Date,
    pub(crate) curve: Option<String>,
    refinancing_cost: f64,
}

impl MakeWhole {
    /// A call at `spread` over the market's own curve, until the par call or maturity.
    pub fn new(spread: f64) -> Self {
        Self { spread, until: None, curve: None }
    }

    pub(super) fn resolve(&self, bond: &Security, refinancing_cost: f64) -> Result<MakeWholeTerms> {
        let at_par =
            bond.rights.iter().filter(|right| right.side == Side::Call && right.price <= 100.0);
        let floats = bond.periods.iter().find(|period| !bond.is_known(period));
        let (last, why) = match floats {
            Some(period) => (period.start, "until the coupons float"),
            None => (bond.maturity, "the bond's life"),
        };
        if last == bond.issue {
            return Err(Error::new(
                ErrorCode::Conflict,
                "spread",
                self.spread,
                "no make-whole call, since the first coupon floats",
            ));
        }
        let until = self.until.unwrap_or(at_par.map(|right| right.due).fold(last, Date::min));
        if bond.is_perpetual && until == bond.maturity {
            return Err(Error::missing("until", "a date, since a perpetual has no maturity"));
        }
        Ok(MakeWholeTerms {
            spread: check::decimal("spread", self.spread, 0.0..=0.05)?,
            until: until.check("until", bond.issue, last, why)?,
            curve: self.curve.clone(),
            refinancing_cost,
        })
    }
}

impl MakeWholeTerms {
    /// Its rights from `first` on, every so many `days` back from the last. Each is at the floor of 100.
    pub(crate) fn rights(&self, bond: &Security, first: Date, days: usize) -> Vec<ExerciseRight> {
        let first = first.max(bond.issue);
        let span = first.days_until(self.until);
        let later = (1..span).rev().step_by(days);
        // It is called on a day when payments are made, so that no coupon is due and still unpaid.
        let is_open = |date: &Date| bond.business_days.adjust(*date) == *date;
        let open_from = |day| (day..).map(|day| first.add_days(day)).find(is_open);
        // 30/360 gains or loses a day's interest at a month's end. An issuer that is sure to call early or
        // late waits for one, and schedules that all missed it would agree on the wrong price.
        let is_uneven = |day: &i32| {
            let date = first.add_days(*day);
            let ends_february = date.month() == 2 && date.day() >= 27;
            ends_february || date.day() == 31 || date.add_days(-1).day() == 31
        };
        let uneven = (1..span).filter(|day| (span - day).min(*day) <= 366).filter(is_uneven);
        let mut dates: Vec<_> = later.chain(uneven).chain([0]).filter_map(open_from).collect();
        sort_by(&mut dates, |date| std::cmp::Reverse(*date));
        dates.dedup();
        let right = |date| {
            let at_par = bond.right(Side::Call, date, 100.0, self.refinancing_cost);
            ExerciseRight { make_whole_floor: Some(at_par.amount), ..at_par }
        };
        dates.into_iter().filter(|date| *date < self.until).map(right).collect()
    }
}
