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
    /// From issue to maturity, or to the end of the history.
    pub months: Vec<ReplayedMonth>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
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
        Self { version: Version::CURRENT, curves, issue_date, years, non_call_years, model }
    }

    /// Replays the history.
    ///
    /// # Errors
    /// If a value is out of range, a curve that is needed is invalid, or the history misses the issue date.
    pub fn run(&self) -> Result<Replay> {
        check::length("curves", self.curves.len(), 1..=check::MAX_DAYS)?;
        check::sorted("curves", "date", &self.curves, |day| Ok((day.date, ())))?;
        let dates = || self.curves.iter().map(|day| day.date);
        let (issue, last) = (self.issue_date, dates().fold(self.curves[0].date, Date::max));
        issue.check("issueDate", dates().fold(last, Date::min), last, "within the history")?;
        let life = 12 * check::whole("years", self.years, 2..=50)? as i32;
        let first_call =
            12 * check::whole("nonCallYears", self.non_call_years, 1..=self.years - 1)? as i32;

        let mut straight = FixedRateBond::new(issue, issue.add_months(life), 0.05);
        (straight.coupons_per_year, straight.day_count) = (2, DayCount::Thirty360);
        straight.end_of_month = Some(false);
        let mut callable = straight.clone();
        callable.call = Some(ExerciseTerms::every(6, issue.add_months(first_call)));
        let mut warnings = Vec::new();
        callable.coupon = self.par_rate(&callable, issue, &mut warnings)?;
        straight.coupon = self.par_rate(&straight, issue, &mut warnings)?;

        let (mut call, mut months, mut income) = (None::<ReplayedCall>, Vec::new(), 0.0);
        for month in (0..=life).take_while(|month| issue.add_months(*month) <= last) {
            let date = issue.add_months(month);
            let value = |bond| Ok(self.pricing(bond, date)?.run()?.clean_price);
            let mut clean_price = call.is_none().then(|| value(&callable)).transpose()?;
            if month % 6 == 0 && (first_call..life).contains(&month) && clean_price > Some(100.0) {
                call = Some(ReplayedCall {
                    date,
                    rate: self.par_rate(&straight, date, &mut Vec::new())?,
                });
                clean_price = Some(100.0);
            }
            let straight_income = 100.0 * straight.coupon * f64::from(month) / 12.0;
            months.push(ReplayedMonth {
                date,
                clean_price,
                straight_clean_price: value(&straight)?,
                income,
                straight_income,
            });
            income += 100.0 * call.map_or(callable.coupon, |call| call.rate) / 12.0;
        }
        Ok(Replay {
            coupon: callable.coupon,
            straight_coupon: straight.coupon,
            call,
            months,
            warnings,
        })
    }

    fn pricing(&self, bond: &FixedRateBond, date: Date) -> Result<PriceRequest> {
        let known = self.curves.iter().enumerate().filter(|(_, day)| day.date <= date);
        let index = known.max_by_key(|(_, day)| day.date).map_or(0, |(index, _)| index);
        let curve = Curve::from(ParCurve::new(self.curves[index].points.clone()));
        curve.resolve().within(index).within("curves")?;
        let mut market = Market::new(date, curve);
        market.day_count = Some(DayCount::Thirty360);
        Ok(PriceRequest::new(market, bond.clone(), self.model.clone()))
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
