//! Any bond or note, as coupon periods, payments and exercise rights.

use super::coupon::{Coupon, CouponPeriod, Target};
use super::index::RateIndex;
use super::{ExerciseRight, ExerciseTerms, MakeWholeTerms, Side, rights};
use crate::base::{Result, Warning, WarningCode, Within, check};
use crate::market::Fixings;
use crate::math::{exp_m1, ln_1p};
use crate::time::schedule::Roll;
use crate::time::{BusinessDays, Calendar, Date};

/// What is paid as a period ends, per 100 of original face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Payment {
    /// The date in the terms. Whoever holds the security until then is owed the payment.
    pub(crate) due: Date,
    /// The business day on which it is made.
    pub(crate) paid: Date,
    /// Zero where the coupon is found along each path.
    pub(crate) interest: f64,
    pub(crate) principal: f64,
}

/// What a security needs whose coupons depend on rates.
#[derive(Clone, Debug)]
pub(crate) struct FloatingTerms {
    pub(crate) target: Option<Target>,
    pub(crate) indexes: Vec<RateIndex>,
    /// True where no coupon builds on another. Fixed coupons are then known payments.
    pub(crate) is_bond: bool,
    pub(super) past_fixings: Fixings,
    /// The running period's coupon, where the terms give it in place of fixings.
    pub(super) current_coupon: Option<f64>,
    /// The same for an overnight rate, up to the valuation date.
    pub(super) rate_so_far: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Security {
    pub(crate) issue: Date,
    /// Where a perpetual is cut off.
    pub(crate) maturity: Date,
    pub(crate) is_perpetual: bool,
    pub(crate) periods: Vec<CouponPeriod>,
    /// One for each period.
    pub(crate) payments: Vec<Payment>,
    /// In order of decision. On one day the holder chooses first.
    pub(crate) rights: Vec<ExerciseRight>,
    /// Its rights are not among those, since they are many and seldom worth anything.
    pub(crate) make_whole: Option<MakeWholeTerms>,
    pub(crate) floating: Option<FloatingTerms>,
    /// The regular coupon dates.
    pub(crate) roll: Roll,
    pub(super) business_days: BusinessDays,
    settlement_days: u32,
    pub(super) ex_coupon_days: u32,
    /// How many times a year its yield compounds, if not as often as it pays. Zero for simple interest.
    pub(super) compounding: Option<u32>,
}

/// The terms that every kind of bond and note has.
pub(super) struct CommonTerms<'a> {
    pub(super) call: Option<&'a ExerciseTerms>,
    pub(super) put: Option<&'a ExerciseTerms>,
    pub(super) calendar: Option<&'a Calendar>,
    pub(super) settlement_days: Option<u32>,
}

/// Borrows the [`CommonTerms`] of a term sheet, whose fields have the same names.
macro_rules! common_terms {
    ($sheet:expr) => {
        $crate::products::security::CommonTerms {
            call: $sheet.call.as_ref(),
            put: $sheet.put.as_ref(),
            calendar: $sheet.calendar.as_ref(),
            settlement_days: $sheet.settlement_days,
        }
    };
}

pub(super) use common_terms;

impl CommonTerms<'_> {
    pub(super) fn business_days(&self) -> Result<BusinessDays> {
        BusinessDays::new(self.calendar.unwrap_or(&Calendar::default())).within("calendar")
    }
}

/// Refuses a life of less than a day or more than a century.
pub(super) fn check_life(issue: Date, maturity: Date) -> Result<()> {
    let why = "after the issue date, by at most 100 years";
    maturity.check("maturityDate", issue.add_days(1), issue.add_months(1200), why).map(drop)
}

impl Security {
    pub(super) fn new(
        terms: &CommonTerms,
        periods: Vec<CouponPeriod>,
        floating: Option<FloatingTerms>,
        roll: Roll,
    ) -> Result<Self> {
        let settlement_days = terms.settlement_days.unwrap_or(0);
        let mut security = Self {
            issue: periods[0].start,
            maturity: periods[periods.len() - 1].end,
            is_perpetual: false,
            periods,
            payments: Vec::new(),
            rights: Vec::new(),
            make_whole: None,
            floating,
            roll,
            business_days: terms.business_days()?,
            settlement_days: check::whole("settlementDays", settlement_days, 0..=30)?,
            ex_coupon_days: 0,
            compounding: None,
        };
        security.find_payments();
        for (side, field, terms) in
            [(Side::Call, "call", terms.call), (Side::Put, "put", terms.put)]
        {
            if let Some(terms) = terms {
                security.add_rights(side, terms).within(field)?;
            }
        }
        rights::sort(&mut security.rights);
        Ok(security)
    }

    /// This security with `periods`, whose coupons are all fixed.
    pub(super) fn with_known_coupons(&self, periods: Vec<CouponPeriod>) -> Self {
        let mut bond = Self { periods, floating: None, make_whole: None, ..self.clone() };
        bond.find_payments();
        let with_accrued = |right: &ExerciseRight| ExerciseRight {
            amount: bond.right(right.side, right.due, right.price, 0.0).amount,
            ..*right
        };
        bond.rights = self.rights.iter().map(with_accrued).collect();
        bond
    }

    /// With the same dates, no rights, and every coupon or yield at `rate`.
    pub(crate) fn plain(&self, rate: f64) -> Self {
        let at_rate = |period: &CouponPeriod| {
            let coupon = match period.coupon {
                Coupon::Accreting { per_year, .. } => Coupon::Accreting { rate, per_year },
                _ => Coupon::Fixed(rate),
            };
            CouponPeriod { coupon, ..*period }
        };
        Self { rights: Vec::new(), ..self.clone() }
            .with_known_coupons(self.periods.iter().map(at_rate).collect())
    }

    /// With no rights, and a coupon at each of `rates`. It is repaid with the last of them.
    pub(crate) fn paying(&self, rates: &[f64]) -> Self {
        let at_rate = |(period, rate): (&CouponPeriod, &f64)| CouponPeriod {
            coupon: Coupon::Fixed(*rate),
            ..*period
        };
        let periods: Vec<_> = self.periods.iter().zip(rates).map(at_rate).collect();
        let maturity = periods.last().map_or(self.maturity, |last| last.end);
        Self { rights: Vec::new(), maturity, ..self.clone() }.with_known_coupons(periods)
    }

    /// As whoever already holds it sees it: trades settle at once, and keep every coupon.
    pub(crate) fn with_no_lag(&self) -> Self {
        Self { settlement_days: 0, ex_coupon_days: 0, ..self.clone() }
    }

    fn find_payments(&mut self) {
        self.payments = (0..self.periods.len()).map(|index| self.payment(index)).collect();
    }

    /// Whether it has yields, as a note does not.
    pub(crate) fn is_bond(&self) -> bool {
        self.floating.as_ref().is_none_or(|terms| terms.is_bond)
    }

    /// Whether the coupon of `period` is among the payments.
    pub(crate) fn is_known(&self, period: &CouponPeriod) -> bool {
        self.is_bond() && period.coupon.index().is_none()
    }

    /// How many times a year the yield of a trade that settles on `date` compounds. Zero for simple interest.
    pub(crate) fn compounding(&self, date: Date) -> u32 {
        self.compounding.unwrap_or(12 / self.period_at(date).roll.months())
    }

    fn payment(&self, index: usize) -> Payment {
        let period = &self.periods[index];
        let left = self.periods.get(index + 1).map_or(0.0, |next| next.outstanding);
        let (earned, repaid) =
            (self.earned(period, period.end), 100.0 * (period.outstanding - left));
        let (interest, principal) = match period.coupon {
            Coupon::Accreting { .. } => (0.0, repaid + earned),
            _ => (earned, repaid),
        };
        Payment {
            due: period.end,
            paid: self.business_days.adjust(period.end),
            interest,
            principal,
        }
    }

    /// The index of the period that runs on `date`. From maturity on it is the last.
    pub(crate) fn period_index(&self, date: Date) -> usize {
        self.periods.partition_point(|period| period.end <= date).min(self.periods.len() - 1)
    }

    pub(super) fn period_at(&self, date: Date) -> &CouponPeriod {
        &self.periods[self.period_index(date)]
    }

    /// A bond's interest or accretion from the period's start to `date`, per 100 of original face.
    fn earned(&self, period: &CouponPeriod, date: Date) -> f64 {
        match period.coupon {
            Coupon::Accreting { rate, per_year } => {
                let years = period.day_count.years(self.issue, date.max(self.issue));
                match f64::from(per_year) {
                    0.0 => 100.0 * rate * years,
                    per_year => 100.0 * exp_m1(per_year * years * ln_1p(rate / per_year)),
                }
            }
            Coupon::Fixed(rate) if self.is_bond() => {
                100.0 * period.outstanding * rate * period.accrued_years(date)
            }
            _ => 0.0,
        }
    }

    /// A bond's interest that is earned and not yet due on `date`, per 100 of original face.
    pub(crate) fn known_accrued(&self, date: Date) -> f64 {
        match self.period_at(date) {
            CouponPeriod { coupon: Coupon::Fixed(_), end, .. } if date >= *end => 0.0,
            period => self.earned(period, date),
        }
    }

    /// The share of the original face that is still owed after the payments due on `date`. The last
    /// instalment counts as owed from then on.
    pub(crate) fn outstanding(&self, date: Date) -> f64 {
        self.period_at(date).outstanding
    }

    /// Years from issue to any date, as the bond counts its interest. Counting from each period's
    /// start, what has accrued and what is left make one whole period, even where 30/360 would count
    /// a 31st twice.
    pub(crate) fn interest_years(&self) -> impl Fn(Date) -> f64 {
        let add = |years: &mut f64, period: &CouponPeriod| {
            Some(std::mem::replace(years, *years + period.accrual))
        };
        let elapsed: Vec<f64> = self.periods.iter().scan(0.0, add).collect();
        move |date| match self.period_at(date) {
            CouponPeriod { coupon: Coupon::Accreting { .. }, day_count, .. } => {
                day_count.years(self.issue, date)
            }
            period => {
                let years = period.roll.years(period.day_count, period.start, date);
                elapsed[self.period_index(date)] + years.min(period.accrual)
            }
        }
    }

    /// The mean of `years` over the last four years' periods, which a perpetual's later ones repeat.
    pub(crate) fn mean_period(&self, years: impl Fn(&CouponPeriod, Date) -> f64) -> f64 {
        let last = &self.periods[self.periods.len() - 1];
        let count = 48 / last.roll.months() as i32;
        years(last, last.roll.date(last.roll.index_at(last.end) - count)) / f64::from(count)
    }

    pub(crate) fn mean_accrual(&self) -> f64 {
        self.mean_period(|last, start| last.roll.years(last.day_count, start, last.end))
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.periods[0].coupon, Coupon::Accreting { .. })
    }

    /// The day on which a trade made on `valuation` settles, at the latest the maturity date.
    pub(crate) fn settlement(&self, valuation: Date) -> Result<Date> {
        let (last, why) = match self.floating {
            None => (self.maturity, "the bond pays nothing after its maturity date"),
            Some(_) => (self.maturity.add_days(-1), "before the note is repaid"),
        };
        let first = if self.is_perpetual { self.issue } else { self.maturity }.add_months(-1212);
        valuation.check("market.valuationDate", first, last, why)?;
        self.business_days.check_known("market.valuationDate", valuation)?;
        Ok(self.business_days.advance(valuation, self.settlement_days as i32).min(self.maturity))
    }

    /// The next payment, if a trade that settles on `settlement` is too late for its interest.
    pub(crate) fn ex_coupon(&self, settlement: Date) -> Option<Payment> {
        let index = self.period_index(settlement);
        let CouponPeriod { start, end, .. } = self.periods[index];
        let last_with = self.business_days.advance(end, -(self.ex_coupon_days as i32)).max(start);
        (last_with < settlement && settlement < end).then(|| self.payments[index])
    }

    /// What a buyer of a bond pays for interest, per 100 of original face. Ex-coupon it is negative.
    pub(crate) fn traded_accrued(&self, settlement: Date) -> f64 {
        self.known_accrued(settlement)
            - self.ex_coupon(settlement).map_or(0.0, |next| next.interest)
    }

    /// The payments that go to a buyer. A coupon due on the settlement date is the seller's, but
    /// the principal at maturity goes with the security.
    pub(crate) fn owed_after(&self, settlement: Date) -> impl Iterator<Item = Payment> {
        let ex_coupon = self.ex_coupon(settlement).map(|next| next.due);
        self.payments.iter().filter_map(move |payment| match payment.due {
            due if Some(due) == ex_coupon => {
                Some(Payment { interest: 0.0, ..*payment }).filter(|left| left.principal > 0.0)
            }
            due if due > settlement => Some(*payment),
            due if due == self.maturity => Some(Payment { interest: 0.0, ..*payment }),
            _ => None,
        })
    }

    pub(crate) fn add_warnings(
        &self,
        valuation: Date,
        settlement: Date,
        warnings: &mut Vec<Warning>,
    ) {
        let name = if self.is_bond() { "bond" } else { "note" };
        let mut warn =
            |code, message| warnings.push(Warning::new(code, "market.valuationDate", message));
        if settlement < self.issue {
            let message = format!(
                "The {name} is not yet issued. This is the value today of its future payments."
            );
            warn(WarningCode::NotYetIssued, message);
        }
        if settlement == self.maturity {
            let message = format!(
                "The {name} matures on the settlement date. The price is the principal then repaid."
            );
            warn(WarningCode::MaturesToday, message);
        }
        if self.rights.iter().any(|right| right.decided <= valuation && right.due > settlement) {
            let message = "A notice date has passed. The price assumes that no notice was given.";
            warn(WarningCode::NoticePassed, message.into());
        }
    }
}
