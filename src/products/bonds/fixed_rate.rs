use super::terms::{bond_struct, check_coupon, plain_bond};
use crate::base::{Result, Warning};
use crate::products::coupon::Coupon;
use crate::products::security::{Security, check_life};
use crate::time::Date;

bond_struct! {
    /// A bond whose coupons are known in advance.
    pub struct FixedRateBond {
        /// The day on which it is repaid, if not before.
        pub maturity_date: Date,
        /// The annual coupon rate.
        pub coupon: f64,
    }
}

impl FixedRateBond {
    /// A semiannual 30/360 bond with no call or put.
    pub fn new(issue_date: Date, maturity_date: Date, coupon: f64) -> Self {
        plain_bond! { issue_date, maturity_date, coupon }
    }

    pub(in crate::products) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Security> {
        check_life(self.issue_date, self.maturity_date)?;
        let dates = self.date_terms(self.maturity_date).resolve(warnings)?;
        let coupon = Coupon::Fixed(check_coupon("coupon", self.coupon)?);
        let periods = dates.periods(self.issue_date, self.day_count, |_| coupon).collect();
        self.terms().resolve(periods, &[], None, dates.roll, false)
    }
}
