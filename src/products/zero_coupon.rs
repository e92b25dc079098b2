use serde::{Deserialize, Serialize};

use super::ExerciseTerms;
use super::coupon::{Coupon, CouponPeriod};
use super::security::{Security, check_life, common_terms};
use crate::base::{Result, Warning, WarningCode, check};
use crate::time::schedule::Roll;
use crate::time::{Calendar, Date, DayCount};

/// A bond issued at 100 that pays nothing until it ends, and then pays 100 grown at a fixed yield.
/// Formosa bonds are of this kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ZeroCouponBond {
    /// The day from which the value accretes.
    pub issue_date: Date,
    /// The day on which it is repaid, if not before.
    pub maturity_date: Date,
    /// The rate at which the value accretes.
    #[serde(rename = "yield")]
    pub accretion_yield: f64,
    /// How often the yield compounds, or 0 for never. Defaults to 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compounding_per_year: Option<u32>,
    /// Counts the years of accretion. Defaults to 30/360.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day_count: Option<DayCount>,
    /// The issuer's right to repay early, at the accreted value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<ExerciseTerms>,
    /// The holder's right to be repaid early, at the accreted value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub put: Option<ExerciseTerms>,
    /// Business days. Without it no payment moves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calendar: Option<Calendar>,
    /// Business days from the valuation date to settlement. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub settlement_days: Option<u32>,
}

impl ZeroCouponBond {
    /// A zero that compounds yearly and has no call or put.
    pub fn new(issue_date: Date, maturity_date: Date, accretion_yield: f64) -> Self {
        Self {
            issue_date,
            maturity_date,
            accretion_yield,
            compounding_per_year: None,
            day_count: None,
            call: None,
            put: None,
            calendar: None,
            settlement_days: None,
        }
    }

    pub(super) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Security> {
        let (start, end) = (self.issue_date, self.maturity_date);
        check_life(start, end)?;
        let rate = check::rate("yield", self.accretion_yield)?;
        let per_year =
            check::frequency_or_zero("compoundingPerYear", self.compounding_per_year.unwrap_or(1))?;
        let day_count =
            self.day_count.unwrap_or(DayCount::Thirty360).without_coupons("dayCount")?;
        for (field, terms) in [("product.call", &self.call), ("product.put", &self.put)] {
            if terms.as_ref().is_some_and(|terms| !terms.is_all_at_par()) {
                let message = "A zero's accretion is paid on top of this price. 100 means the accreted value.";
                warnings.push(Warning::new(WarningCode::ZeroCallPrice, field, message));
            }
        }
        let (accrual, coupon) = (day_count.years(start, end), Coupon::Accreting { rate, per_year });
        if per_year == 0 {
            // Simple interest below zero could take away more than the principal.
            check::decimal("yield", rate, -0.9 / accrual.max(4.5)..=*check::RATES.end())?;
        }
        let roll = Roll::new(end, 12, false);
        let period =
            CouponPeriod { accrual, ..CouponPeriod::new(start, end, roll, day_count, coupon) };
        let mut zero = Security::new(&common_terms!(self), vec![period], None, roll)?;
        zero.compounding = Some(per_year);
        Ok(zero)
    }
}
