use serde::{Deserialize, Serialize};

use super::coupon::{Coupon, CouponPeriod};
use super::coupon_dates::{CouponDates, DateTerms};
use super::security::{Security, check_life, common_terms};
use super::{ExerciseTerms, MakeWhole};
use crate::base::{Error, ErrorCode, Result, Warning, Within, check};
use crate::time::{Calendar, Date, DayCount};

/// A bond whose coupons are known in advance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct FixedRateBond {
    /// The day from which interest accrues.
    pub issue_date: Date,
    /// The day on which it is repaid, if not before.
    pub maturity_date: Date,
    /// The annual coupon rate.
    pub coupon: f64,
    /// 1, 2, 3, 4, 6 or 12, or 0 for all interest at maturity.
    pub coupons_per_year: u32,
    /// Counts the interest that accrues.
    pub day_count: DayCount,
    /// The issuer's right to repay early.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<ExerciseTerms>,
    /// The holder's right to be repaid early.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub put: Option<ExerciseTerms>,
    /// The issuer's right to repay at the present value of the payments.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub make_whole: Option<MakeWhole>,
    /// Rates that replace `coupon`, each from a coupon date on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub coupon_steps: Vec<CouponStep>,
    /// By default coupons are counted back from maturity, and the first period may be short. A date off
    /// that cycle sets the cycle, and the last period is short.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_coupon_date: Option<Date>,
    /// The last regular coupon date. It sets the cycle too, and can make the last period long.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_coupon_date: Option<Date>,
    /// A trade that settles after the day this many business days before a coupon does not get it.
    /// Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ex_coupon_days: Option<u32>,
    /// Whether a cycle that is set by a month's last day puts every coupon on one. Defaults to true.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_of_month: Option<bool>,
    /// Principal repaid on coupon dates. What is left is repaid at maturity.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub amortisation: Vec<Instalment>,
    /// Business days. Without it no payment moves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calendar: Option<Calendar>,
    /// Business days from the valuation date to settlement. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub settlement_days: Option<u32>,
}

/// A coupon rate that holds from a date on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CouponStep {
    /// The coupon date from which interest accrues at this rate.
    pub date: Date,
    /// The annual coupon rate.
    pub coupon: f64,
}

/// A repayment of part of the principal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Instalment {
    /// A coupon date.
    pub date: Date,
    /// The amount, per 100 of original face.
    pub amount: f64,
}

impl CouponStep {
    /// `coupon` for the periods from `date` on.
    pub fn new(date: Date, coupon: f64) -> Self {
        Self { date, coupon }
    }
}

impl Instalment {
    /// `amount` per 100 of original face, repaid on `date`.
    pub fn new(date: Date, amount: f64) -> Self {
        Self { date, amount }
    }
}

fn check_coupon(coupon: f64) -> Result<f64> {
    check::decimal("coupon", coupon, 0.0..=*check::RATES.end())
}

impl FixedRateBond {
    /// A semiannual 30/360 bond with no call or put.
    pub fn new(issue_date: Date, maturity_date: Date, coupon: f64) -> Self {
        Self {
            issue_date,
            maturity_date,
            coupon,
            coupons_per_year: 2,
            day_count: DayCount::Thirty360,
            call: None,
            put: None,
            make_whole: None,
            coupon_steps: Vec::new(),
            first_coupon_date: None,
            last_coupon_date: None,
            ex_coupon_days: None,
            end_of_month: None,
            amortisation: Vec::new(),
            calendar: None,
            settlement_days: None,
        }
    }

    pub(super) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Security> {
        check_life(self.issue_date, self.maturity_date)?;
        let dates = DateTerms {
            issue: self.issue_date,
            maturity: self.maturity_date,
            per_year: self.coupons_per_year,
            first: self.first_coupon_date,
            last: self.last_coupon_date,
            end_of_month: self.end_of_month,
        };
        let dates = dates.resolve(warnings)?;
        let periods = self.periods(&dates)?;
        let mut bond =
            Security::new(&common_terms!(self), periods, None, dates.roll, self.day_count)?;
        bond.compounding = self.coupons_per_year;
        bond.ex_coupon_days =
            check::whole("exCouponDays", self.ex_coupon_days.unwrap_or(0), 0..=20)?;
        if let Some(terms) = &self.make_whole {
            let cost = self.call.as_ref().and_then(|call| call.refinancing_cost);
            bond.make_whole = Some(terms.resolve(&bond, cost.unwrap_or(0.0)).within("makeWhole")?);
        }
        Ok(bond)
    }

    fn periods(&self, dates: &CouponDates) -> Result<Vec<CouponPeriod>> {
        let count = dates.ends.len();
        check::length("couponSteps", self.coupon_steps.len(), 0..=count + 1)?;
        let steps = check::sorted("couponSteps", "date", &self.coupon_steps, |step| {
            if step.date != self.issue_date {
                dates.check("date", step.date)?;
            }
            Ok((step.date, check_coupon(step.coupon)?))
        })?;
        check::length("amortisation", self.amortisation.len(), 0..=count)?;
        let instalments =
            check::sorted("amortisation", "date", &self.amortisation, |instalment| {
                dates.check("date", instalment.date)?;
                Ok((instalment.date, check::number("amount", instalment.amount, 0.0..=100.0)?))
            })?;
        self.check_total(&instalments)?;

        let on = |list: &[(Date, f64)], date| {
            list.binary_search_by_key(&date, |entry| entry.0).ok().map(|index| list[index].1)
        };
        let (mut start, mut rate, mut owed) = (self.issue_date, check_coupon(self.coupon)?, 100.0);
        let period = |&end: &Date| {
            rate = on(&steps, start).unwrap_or(rate);
            owed -= on(&instalments, start).unwrap_or(0.0);
            let start = std::mem::replace(&mut start, end);
            let accrual = dates.roll.years(self.day_count, start, end);
            CouponPeriod {
                start,
                end,
                accrual,
                outstanding: owed / 100.0,
                coupon: Coupon::Fixed(rate),
            }
        };
        Ok(dates.ends.iter().map(period).collect())
    }

    fn check_total(&self, instalments: &[(Date, f64)]) -> Result<()> {
        let total_by = |date| -> f64 {
            instalments.iter().filter(|entry| entry.0 <= date).map(|entry| entry.1).sum()
        };
        let total = total_by(self.maturity_date);
        if total > 100.0 + 1e-6 || total_by(self.maturity_date.add_days(-1)) > 100.0 - 1e-6 {
            let accepted =
                "instalments of at most 100 in all, that leave some principal to maturity";
            return Err(
                Error::new(ErrorCode::OutOfRange, "amortisation", total, accepted).between(0, 100)
            );
        }
        Ok(())
    }
}
