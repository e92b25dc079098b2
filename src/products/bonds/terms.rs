//! What every bond with coupons shares.

use serde::{Deserialize, Serialize};

use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::products::coupon::{Coupon, CouponPeriod};
use crate::products::security::{CommonTerms, FloatingTerms};
use crate::products::{MakeWhole, Security};
use crate::time::Date;
use crate::time::schedule::Roll;

/// Declares the terms of one kind of bond: its own fields, and then those that every bond has.
macro_rules! bond_struct {
    ($(#[$meta:meta])* pub struct $name:ident { $($fields:tt)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            /// The day from which interest accrues.
            pub issue_date: $crate::time::Date,
            $($fields)*
            /// 1, 2, 3, 4, 6 or 12, or 0 for all interest at maturity.
            pub coupons_per_year: u32,
            /// Counts the interest that accrues.
            pub day_count: $crate::time::DayCount,
            /// The issuer's right to repay early.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub call: Option<$crate::products::ExerciseTerms>,
            /// The holder's right to be repaid early.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub put: Option<$crate::products::ExerciseTerms>,
            /// The issuer's right to repay at the present value of the payments.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub make_whole: Option<$crate::products::MakeWhole>,
            /// Rates that replace a fixed coupon, each from a coupon date on.
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pub coupon_steps: Vec<$crate::products::CouponStep>,
            /// By default coupons are counted back from maturity, and the first period may be short. A date off
            /// that cycle sets the cycle, and the last period is short.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub first_coupon_date: Option<$crate::time::Date>,
            /// The last regular coupon date. It sets the cycle too, and can make the last period long.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub last_coupon_date: Option<$crate::time::Date>,
            /// A trade that settles after the day this many business days before a coupon does not get it.
            /// Defaults to 0.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub ex_coupon_days: Option<u32>,
            /// Whether a cycle that is set by a month's last day puts every coupon on one. Defaults to true.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub end_of_month: Option<bool>,
            /// Principal repaid on coupon dates. What is left is repaid at maturity.
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pub amortisation: Vec<$crate::products::Instalment>,
            /// Business days. Without it no payment moves.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub calendar: Option<$crate::time::Calendar>,
            /// Business days from the valuation date to settlement. Defaults to 0.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub settlement_days: Option<u32>,
        }

        impl $name {
            fn date_terms(&self, maturity: $crate::time::Date) -> $crate::products::coupon_dates::DateTerms {
                $crate::products::coupon_dates::DateTerms {
                    issue: self.issue_date,
                    maturity,
                    per_year: self.coupons_per_year,
                    first: self.first_coupon_date,
                    last: self.last_coupon_date,
                    end_of_month: self.end_of_month,
                    cycle: None,
                }
            }

            fn terms(&self) -> super::terms::BondTerms<'_> {
                super::terms::BondTerms {
                    common: $crate::products::security::common_terms!(self),
                    per_year: self.coupons_per_year,
                    steps: &self.coupon_steps,
                    amortisation: &self.amortisation,
                    ex_coupon_days: self.ex_coupon_days,
                    make_whole: self.make_whole.as_ref(),
                }
            }
        }
    };
}

/// A semiannual 30/360 bond with no rights or lags, and with these fields.
macro_rules! plain_bond {
    ($($fields:tt)*) => {
        Self {
            coupons_per_year: 2,
            day_count: $crate::time::DayCount::Thirty360,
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
            $($fields)*
        }
    };
}

pub(super) use {bond_struct, plain_bond};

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

pub(super) fn check_coupon(field: &str, coupon: f64) -> Result<f64> {
    check::decimal(field, coupon, 0.0..=*check::RATES.end())
}

pub(super) struct BondTerms<'a> {
    pub(super) common: CommonTerms<'a>,
    pub(super) per_year: u32,
    pub(super) steps: &'a [CouponStep],
    pub(super) amortisation: &'a [Instalment],
    pub(super) ex_coupon_days: Option<u32>,
    pub(super) make_whole: Option<&'a MakeWhole>,
}

/// The period that ends on `date`, the value of the field `date`.
fn ending_on(periods: &[CouponPeriod], date: Date) -> Result<usize> {
    date.check(
        "date",
        periods[0].end,
        periods[periods.len() - 1].end,
        "from the first coupon to maturity",
    )?;
    let found = periods.binary_search_by_key(&date, |period| period.end);
    found.map_err(|next| date.not_a_coupon_date("date", periods[next].start, periods[next].end))
}

impl BondTerms<'_> {
    /// `periods` have neither steps nor instalments yet. A step holds until the next of `block_starts`.
    pub(super) fn resolve(
        &self,
        mut periods: Vec<CouponPeriod>,
        block_starts: &[Date],
        floating: Option<FloatingTerms>,
        roll: Roll,
        is_perpetual: bool,
    ) -> Result<Security> {
        self.add_steps(&mut periods, block_starts)?;
        self.add_instalments(&mut periods)?;
        let mut bond = Security::new(&self.common, periods, floating, roll)?;
        bond.is_perpetual = is_perpetual;
        bond.compounding = (self.per_year == 0 && bond.periods.len() == 1).then_some(0);
        bond.ex_coupon_days =
            check::whole("exCouponDays", self.ex_coupon_days.unwrap_or(0), 0..=20)?;
        if let Some(terms) = self.make_whole {
            let cost = self.common.call.and_then(|call| call.refinancing_cost);
            bond.make_whole = Some(terms.resolve(&bond, cost.unwrap_or(0.0)).within("makeWhole")?);
        }
        Ok(bond)
    }

    fn add_steps(&self, periods: &mut [CouponPeriod], block_starts: &[Date]) -> Result<()> {
        check::length("couponSteps", self.steps.len(), 0..=periods.len() + 1)?;
        let steps = check::sorted("couponSteps", "date", self.steps, |step| {
            let first =
                if step.date == periods[0].start { 0 } else { ending_on(periods, step.date)? + 1 };
            if periods.get(first).is_some_and(|period| period.coupon.index().is_some()) {
                let accepted = "a date on which a fixed coupon starts";
                return Err(Error::new(ErrorCode::Conflict, "date", step.date, accepted));
            }
            Ok((step.date, check_coupon("coupon", step.coupon)?))
        })?;
        let (mut steps, mut stepped) = (steps.into_iter().peekable(), None);
        for period in periods {
            stepped = stepped.filter(|_| !block_starts.contains(&period.start));
            stepped =
                steps.next_if(|(date, _)| *date == period.start).map(|(_, rate)| rate).or(stepped);
            period.coupon = stepped.map_or(period.coupon, Coupon::Fixed);
        }
        Ok(())
    }

    fn add_instalments(&self, periods: &mut [CouponPeriod]) -> Result<()> {
        check::length("amortisation", self.amortisation.len(), 0..=periods.len())?;
        let instalments = check::sorted("amortisation", "date", self.amortisation, |instalment| {
            ending_on(periods, instalment.date)?;
            Ok((instalment.date, check::number("amount", instalment.amount, 0.0..=100.0)?))
        })?;
        let total: f64 = instalments.iter().map(|(_, amount)| amount).sum();
        let (mut instalments, mut owed) = (instalments.into_iter().peekable(), 100.0);
        for period in periods {
            owed -= instalments
                .next_if(|(date, _)| *date == period.start)
                .map_or(0.0, |(_, amount)| amount);
            period.outstanding = owed / 100.0;
        }
        if total > 100.0 + 1e-6 || owed < 1e-6 {
            let accepted =
                "instalments of at most 100 in all, that leave some principal to maturity";
            return Err(
                Error::new(ErrorCode::OutOfRange, "amortisation", total, accepted).between(0, 100)
            );
        }
        Ok(())
    }
}
