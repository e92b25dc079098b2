use serde::{Deserialize, Serialize};

use super::ExerciseTerms;
use super::coupon::{Coupon, CouponPeriod};
use super::security::{Security, check_life, common_terms};
use crate::base::{Error, ErrorCode, Result, check};
use crate::time::schedule::Roll;
use crate::time::{Calendar, Date, DayCount};

/// A bond whose coupons are known in advance. Coupon dates are counted back from maturity.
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
    /// 1, 2, 3, 4, 6 or 12.
    pub coupons_per_year: u32,
    /// Counts the interest that accrues.
    pub day_count: DayCount,
    /// The issuer's right to repay early.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<ExerciseTerms>,
    /// The holder's right to be repaid early.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub put: Option<ExerciseTerms>,
    /// Rates that replace `coupon`, each from a coupon date on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub coupon_steps: Vec<CouponStep>,
    /// Makes the first period long. By default it ends on the first coupon date after issue.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_coupon_date: Option<Date>,
    /// Whether a maturity on a month's last day puts every coupon on one. Defaults to true.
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
            coupon_steps: Vec::new(),
            first_coupon_date: None,
            end_of_month: None,
            amortisation: Vec::new(),
            calendar: None,
            settlement_days: None,
        }
    }

    pub(super) fn resolve(&self) -> Result<Security> {
        check_life(self.issue_date, self.maturity_date)?;
        let months = 12 / check::frequency("couponsPerYear", self.coupons_per_year)?;
        let roll = Roll::new(self.maturity_date, months, self.end_of_month.unwrap_or(true));
        Security::new(&common_terms!(self), self.periods(roll)?, None, roll, self.day_count)
    }

    fn periods(&self, roll: Roll) -> Result<Vec<CouponPeriod>> {
        let regular_first = roll.date(roll.index_at(self.issue_date) + 1);
        let first = self.first_coupon_date.unwrap_or(regular_first);
        self.check_coupon_date("firstCouponDate", first, roll, regular_first)?;

        let count = (1 - roll.index_at(first)) as usize;
        check::length("couponSteps", self.coupon_steps.len(), 0..=count + 1)?;
        let steps = check::sorted("couponSteps", "date", &self.coupon_steps, |step| {
            if step.date != self.issue_date {
                self.check_coupon_date("date", step.date, roll, first)?;
            }
            Ok((step.date, check_coupon(step.coupon)?))
        })?;
        check::length("amortisation", self.amortisation.len(), 0..=count)?;
        let instalments =
            check::sorted("amortisation", "date", &self.amortisation, |instalment| {
                self.check_coupon_date("date", instalment.date, roll, first)?;
                Ok((instalment.date, check::number("amount", instalment.amount, 0.0..=100.0)?))
            })?;
        self.check_total(&instalments)?;

        let on = |list: &[(Date, f64)], date| {
            list.binary_search_by_key(&date, |entry| entry.0).ok().map(|index| list[index].1)
        };
        let (mut start, mut rate, mut owed) = (self.issue_date, check_coupon(self.coupon)?, 100.0);
        let period = |index| {
            let end = roll.date(index);
            rate = on(&steps, start).unwrap_or(rate);
            owed -= on(&instalments, start).unwrap_or(0.0);
            let start = std::mem::replace(&mut start, end);
            let accrual = roll.years(self.day_count, start, end);
            CouponPeriod {
                start,
                end,
                accrual,
                outstanding: owed / 100.0,
                coupon: Coupon::Fixed(rate),
            }
        };
        Ok((roll.index_at(first)..=0).map(period).collect())
    }

    fn check_coupon_date(&self, field: &str, date: Date, roll: Roll, first: Date) -> Result<()> {
        date.check(field, first, self.maturity_date, "from the first coupon to maturity")?;
        roll.check(field, date)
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
