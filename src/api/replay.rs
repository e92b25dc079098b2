//! A callable bond and a straight one, each sold at 100 on a past day, and what became of them.

use serde::Serialize;

use super::request::{Version, request_struct};
use super::{Include, PriceRequest};
use crate::base::{Error, ErrorCode, Result, Warning, Within, check};
use crate::market::{Curve, DatedCurve, Market, ParCurve};
use crate::models::HullWhite;
use crate::products::{ExerciseTerms, FixedRateBond};
use crate::time::{Date, DayCount};

request_struct! {
    /// Follows a semiannual callable bond through a history of par curves, beside a straight bond.
    pub struct ReplayRequest {
        /// In any order. Each holds until the next.
        pub curves: Vec<DatedCurve>,
        /// A day that the history covers.
        pub issue_date: Date,
        /// The life of both bonds, from 2 to 50.
        pub years: u32,
        /// After these, the bond is callable at 100 on each coupon date.
        pub non_call_years: u32,
        /// What the issuer prices and calls by.
        pub model: HullWhite,
        /// Sells the two in each of this many months from `issueDate`, as far as the history goes, for
        /// `byIssueMonth`. `months` is then empty.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub issue_months: Option<u32>,
    }
}

/// What became of the two bonds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Replay {
    /// The coupon at which the callable bond sold at 100.
    pub coupon: f64,
    /// The same for the straight bond.
    pub straight_coupon: f64,
    /// If the bond was called.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<ReplayedCall>,
    /// By the last month, the callable bond's interest and the value of what its holder then has, less
    /// the same for the straight bond. Per 100.
    pub advantage: f64,
    /// From issue to maturity, or to the end of the history.
    pub months: Vec<ReplayedMonth>,
    /// The outcome for each of `issueMonths`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub by_issue_month: Vec<ReplayedIssue>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// What became of the two bonds that were sold on one day.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReplayedIssue {
    /// The day.
    pub issue_date: Date,
    /// If the callable bond was called.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<ReplayedCall>,
    /// As for a whole replay.
    pub advantage: f64,
    /// False if the history ends first, so that `advantage` rests on model values.
    pub has_matured: bool,
}

/// A call, and what the money then earned.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ReplayedCall {
    /// The first call date on which the bond was worth over 100 if left outstanding.
    pub date: Date,
    /// The par yield from then to maturity.
    pub rate: f64,
}

/// The two bonds on one day, per 100.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReplayedMonth {
    /// The day.
    pub date: Date,
    /// The callable bond's clean price, until it is called.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clean_price: Option<f64>,
    /// The straight bond's.
    pub straight_clean_price: f64,
    /// The interest so far on the callable bond and on what replaced it, with none on interest.
    pub income: f64,
    /// The same for the straight bond.
    pub straight_income: f64,
}

impl ReplayRequest {
    /// A request for bonds of `years`, one of them callable after `non_call_years`.
    pub fn new(
        curves: Vec<DatedCurve>,
        issue_date: Date,
        years: u32,
        non_call_years: u32,
        model: HullWhite,
    ) -> Self {
        Self {
            version: Version::CURRENT,
            curves,
            issue_date,
            years,
            non_call_years,
            model,
            issue_months: None,
        }
    }

    /// Replays the history.
    ///
    /// # Errors
    /// If a value is out of range, a curve that is needed is invalid, or the history misses the issue date.
    pub fn run(&self) -> Result<Replay> {
        check::length("curves", self.curves.len(), 1..=check::MAX_DAYS)?;
        let days = self.curves.iter().enumerate().map(|(index, day)| (day.date, index));
        let days = check::sorted("curves", "date", &days.collect::<Vec<_>>(), |day| Ok(*day))?;
        let (first, last) = (days[0].0, days[days.len() - 1].0);
        self.issue_date.check("issueDate", first, last, "within the history")?;
        check::whole("years", self.years, 2..=50)?;
        check::whole("nonCallYears", self.non_call_years, 1..=self.years - 1)?;
        let count = check::whole("issueMonths", self.issue_months.unwrap_or(1), 1..=1200)?;

        let history = History { request: self, days, last };
        let mut replay = history.follow(self.issue_date)?;
        if self.issue_months.is_some() {
            let dates = (0..count as i32).map(|month| self.issue_date.add_months(month));
            for issue_date in dates.take_while(|date| *date <= last) {
                let Replay { call, advantage, warnings, .. } = history.follow(issue_date)?;
                let has_matured = issue_date.add_months(12 * self.years as i32) <= last;
                replay.by_issue_month.push(ReplayedIssue {
                    issue_date,
                    call,
                    advantage,
                    has_matured,
                });
                for warning in warnings {
                    if replay.warnings.iter().all(|known| known.code != warning.code) {
                        replay.warnings.push(warning);
                    }
                }
            }
        }
        Ok(replay)
    }
}

/// A checked request.
struct History<'a> {
    request: &'a ReplayRequest,
    /// Each curve's date and its place in the request, in order of date.
    days: Vec<(Date, usize)>,
    last: Date,
}

impl History<'_> {
    fn follow(&self, issue: Date) -> Result<Replay> {
        let ReplayRequest { years, non_call_years, issue_months, .. } = *self.request;
        let (life, first_call) = (12 * years as i32, 12 * non_call_years as i32);
        let mut straight = FixedRateBond::new(issue, issue.add_months(life), 0.05);
        (straight.coupons_per_year, straight.day_count) = (2, DayCount::Thirty360);
        straight.end_of_month = Some(false);
        let mut callable = straight.clone();
        callable.call = Some(ExerciseTerms::every(6, issue.add_months(first_call)));
        let mut warnings = Vec::new();
        callable.coupon = self.par_rate(&callable, issue, &mut warnings)?;
        straight.coupon = self.par_rate(&straight, issue, &mut warnings)?;

        let last_month =
            (1..=life).take_while(|month| issue.add_months(*month) <= self.last).count() as i32;
        let (mut call, mut months, mut income) = (None::<ReplayedCall>, Vec::new(), 0.0);
        let mut advantage = 0.0;
        for month in 0..=last_month {
            let date = issue.add_months(month);
            let value = |bond: &_| Ok(self.pricing(bond, date)?.run()?.clean_price);
            let is_call_date = month % 6 == 0 && (first_call..life).contains(&month);
            let is_valued = issue_months.is_none() || is_call_date || month == last_month;
            let mut clean_price =
                (is_valued && call.is_none()).then(|| value(&callable)).transpose()?;
            if is_call_date && clean_price > Some(100.0) {
                call = Some(ReplayedCall {
                    date,
                    rate: self.par_rate(&straight, date, &mut Vec::new())?,
                });
                clean_price = Some(100.0);
            }
            let straight_income = 100.0 * straight.coupon * f64::from(month) / 12.0;
            let coupon = call.map_or(callable.coupon, |call| call.rate);
            if issue_months.is_none() {
                months.push(ReplayedMonth {
                    date,
                    clean_price,
                    straight_clean_price: value(&straight)?,
                    income,
                    straight_income,
                });
            }
            if month == last_month && month > 0 {
                let mut replacement = straight.clone();
                replacement.coupon = coupon;
                let held = clean_price.map_or_else(|| value(&replacement), Ok)?;
                advantage = income + held - straight_income - value(&straight)?;
            }
            income += 100.0 * coupon / 12.0;
        }
        Ok(Replay {
            coupon: callable.coupon,
            straight_coupon: straight.coupon,
            call,
            advantage,
            months,
            by_issue_month: Vec::new(),
            warnings,
        })
    }

    fn pricing(&self, bond: &FixedRateBond, date: Date) -> Result<PriceRequest> {
        let (_, index) = self.days[self.days.partition_point(|(day, _)| *day <= date) - 1];
        let curve = Curve::from(ParCurve::new(self.request.curves[index].points.clone()));
        curve.resolve().within(index).within("curves")?;
        let mut market = Market::new(date, curve);
        market.day_count = Some(DayCount::Thirty360);
        Ok(PriceRequest::new(market, bond.clone(), self.request.model.clone()))
    }

    fn par_rate(
        &self,
        bond: &FixedRateBond,
        date: Date,
        warnings: &mut Vec<Warning>,
    ) -> Result<f64> {
        let mut request = self.pricing(bond, date)?;
        request.include.push(Include::ParRate);
        let result = request.run()?;
        warnings.extend(result.warnings);
        let accepted = "a history on whose rates some coupon sells the bond at 100";
        Ok(result
            .par_rate
            .ok_or_else(|| Error::new(ErrorCode::Conflict, "curves", date, accepted))?
            .rate)
    }
}
