//! A bond's terms, resolved into dated payments and exercise rights.

use serde::{Deserialize, Serialize};

use super::ExerciseTerms;
use super::interest::Interest;
use crate::base::{Result, Warning, WarningCode, Within, check, sort_by};
use crate::time::schedule::Roll;
use crate::time::{BusinessDays, Calendar, Date};

/// A right to sell or to buy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub enum Side {
    /// To sell. In a bond it is the holder's.
    Put,
    /// To buy. In a bond it is the issuer's.
    Call,
}

/// A scheduled payment, per 100 of original face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Payment {
    /// The date in the terms. Whoever holds the bond until then is owed the payment.
    pub(crate) due: Date,
    /// The business day on which it is made.
    pub(crate) paid: Date,
    pub(crate) interest: f64,
    pub(crate) principal: f64,
}

/// One chance to end the bond early.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Right {
    pub(crate) side: Side,
    /// When the choice is made: the notice date.
    pub(crate) decided: Date,
    pub(crate) due: Date,
    pub(crate) paid: Date,
    /// Paid on exercise with accrued interest, beside any payment due that day.
    pub(crate) amount: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Bond {
    pub(crate) issue: Date,
    pub(crate) maturity: Date,
    /// In order of date.
    payments: Vec<Payment>,
    /// In order of decision. On one day the holder chooses first.
    pub(crate) rights: Vec<Right>,
    interest: Interest,
    business_days: BusinessDays,
    settlement_days: u32,
}

/// The terms that every kind of bond has.
pub(super) struct CommonTerms<'a> {
    pub(super) issue: Date,
    pub(super) maturity: Date,
    pub(super) call: Option<&'a ExerciseTerms>,
    pub(super) put: Option<&'a ExerciseTerms>,
    pub(super) calendar: Option<&'a Calendar>,
    pub(super) settlement_days: Option<u32>,
}

/// Refuses a life of less than a day or more than a century.
pub(super) fn check_life(issue: Date, maturity: Date) -> Result<()> {
    let why = "after the issue date, by at most 100 years";
    maturity.check("maturityDate", issue.add_days(1), issue.add_months(1200), why).map(drop)
}

impl Bond {
    /// `payments` are each a due date, interest and principal. `roll` gives the bond's day of month.
    pub(super) fn new(
        terms: &CommonTerms,
        payments: impl Iterator<Item = (Date, f64, f64)>,
        interest: Interest,
        roll: Roll,
    ) -> Result<Self> {
        let business_days =
            BusinessDays::new(terms.calendar.unwrap_or(&Calendar::default())).within("calendar")?;
        let payment = |(due, interest, principal)| Payment {
            due,
            paid: business_days.adjust(due),
            interest,
            principal,
        };
        let mut bond = Self {
            issue: terms.issue,
            maturity: terms.maturity,
            payments: payments.map(payment).collect(),
            rights: Vec::new(),
            interest,
            settlement_days: check::whole(
                "settlementDays",
                terms.settlement_days.unwrap_or(0),
                0..=30,
            )?,
            business_days,
        };
        for (side, field, terms) in
            [(Side::Call, "call", terms.call), (Side::Put, "put", terms.put)]
        {
            if let Some(terms) = terms {
                bond.add_rights(side, terms, roll).within(field)?;
            }
        }
        sort_by(&mut bond.rights, |right| (right.decided, right.side));
        Ok(bond)
    }

    fn add_rights(&mut self, side: Side, terms: &ExerciseTerms, roll: Roll) -> Result<()> {
        let notice_days = terms.notice_days()?;
        for (due, price) in terms.prices(self.issue, self.maturity, roll)? {
            let paid = self.business_days.adjust(due);
            let decided = due.add_days(-notice_days).min(paid);
            let amount = price * self.interest.outstanding(due) + self.interest.accrued(due);
            self.rights.push(Right { side, decided, due, paid, amount });
        }
        Ok(())
    }

    /// Interest earned and not yet due on `date`, per 100 of original face.
    pub(crate) fn accrued(&self, date: Date) -> f64 {
        self.interest.accrued(date)
    }

    /// The share of the original face that is still owed after the payments due on `date`. The last
    /// instalment counts as owed from then on.
    pub(crate) fn outstanding(&self, date: Date) -> f64 {
        self.interest.outstanding(date)
    }

    /// Years from issue to `date`, as the bond counts its interest.
    pub(crate) fn interest_years(&self, date: Date) -> f64 {
        self.interest.years(date)
    }

    /// How many times a year its yield compounds.
    pub(crate) fn compounding(&self) -> f64 {
        self.interest.per_year()
    }

    /// The day on which a trade made on `valuation` settles, at the latest the maturity date.
    pub(crate) fn settlement(&self, valuation: Date) -> Result<Date> {
        let why = "the bond pays nothing after its maturity date";
        valuation.check(
            "market.valuationDate",
            self.maturity.add_months(-1212),
            self.maturity,
            why,
        )?;
        Ok(self.business_days.advance(valuation, self.settlement_days).min(self.maturity))
    }

    /// The payments that go to a buyer. A coupon due on the settlement date is the seller's, but
    /// the principal at maturity goes with the bond.
    pub(crate) fn owed_after(&self, settlement: Date) -> impl Iterator<Item = Payment> {
        self.payments.iter().filter_map(move |payment| match payment.due {
            due if due > settlement => Some(*payment),
            due if due == self.maturity => Some(Payment { interest: 0.0, ..*payment }),
            _ => None,
        })
    }

    /// The rights that are still open to a buyer. One that is decided on the valuation date is not.
    pub(crate) fn open_rights(
        &self,
        valuation: Date,
        settlement: Date,
    ) -> impl Iterator<Item = &Right> {
        self.rights.iter().filter(move |right| right.decided > valuation && right.due > settlement)
    }

    pub(crate) fn doubts(&self, valuation: Date, settlement: Date, warnings: &mut Vec<Warning>) {
        let mut warn = |code, message: &str| {
            warnings.push(Warning::new(code, "market.valuationDate", message));
        };
        if settlement < self.issue {
            warn(
                WarningCode::NotYetIssued,
                "The bond is not yet issued. This is the value today of its future payments.",
            );
        }
        if settlement == self.maturity {
            warn(
                WarningCode::MaturesToday,
                "The bond matures on the settlement date. The price is the principal then repaid.",
            );
        }
        if self.rights.iter().any(|right| right.decided <= valuation && right.due > settlement) {
            warn(
                WarningCode::NoticePassed,
                "A notice date has passed. The price assumes that no notice was given.",
            );
        }
    }
}
