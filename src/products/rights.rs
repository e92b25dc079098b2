//! A security's calls and puts, date by date.

use super::{ExerciseTerms, Security, Side};
use crate::base::{Result, sort_by};
use crate::time::Date;

/// One chance to end the security early. Amounts are per 100 of original face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ExerciseRight {
    pub(crate) side: Side,
    /// When the choice is made: the notice date.
    pub(crate) decided: Date,
    pub(crate) due: Date,
    pub(crate) paid: Date,
    /// Clean, and per 100 of outstanding face.
    pub(crate) price: f64,
    /// Paid on exercise, beside any payment due that day. A bond's includes accrued interest.
    pub(crate) amount: f64,
    /// What a call costs the issuer on top of that.
    pub(crate) refinancing_cost: f64,
    /// In a make-whole call, par with accrued interest. Any present value above it is paid as well.
    pub(crate) make_whole_floor: Option<f64>,
}

/// In order of decision. On one day the holder chooses first.
pub(super) fn sort(rights: &mut [ExerciseRight]) {
    sort_by(rights, |right| (right.decided, right.side));
}

impl Security {
    /// With no notice.
    pub(super) fn right(&self, side: Side, due: Date, price: f64, cost: f64) -> ExerciseRight {
        let (paid, outstanding) = (self.business_days.adjust(due), self.outstanding(due));
        ExerciseRight {
            side,
            decided: due.min(paid),
            due,
            paid,
            price,
            amount: price * outstanding + self.known_accrued(due),
            refinancing_cost: cost * outstanding,
            make_whole_floor: None,
        }
    }

    pub(super) fn add_rights(&mut self, side: Side, terms: &ExerciseTerms) -> Result<()> {
        let (notice_days, cost) = (terms.notice_days()?, terms.refinancing_cost(side)?);
        for (due, price) in terms.prices(self.issue, self.maturity, self.roll)? {
            // A coupon that is not yet fixed has no accrued interest to pay.
            if self.period_at(due).coupon.observation().is_some_and(|read| read.fixing > due) {
                self.roll.check(terms.field_of(due), due)?;
            }
            let right = self.right(side, due, price, cost);
            // Paid with the principal, such a call would only dock the weekend's interest.
            if terms.is_continuous_on(due) && due < right.paid && right.paid >= self.maturity {
                continue;
            }
            let decided = due.add_days(-notice_days).min(right.paid);
            self.rights.push(ExerciseRight { decided, ..right });
        }
        Ok(())
    }

    /// The rights that are still open to a buyer, with `more` of them. One that is decided on the
    /// valuation date is not.
    pub(crate) fn open_rights(
        &self,
        valuation: Date,
        settlement: Date,
        more: &[ExerciseRight],
    ) -> Vec<ExerciseRight> {
        let is_open = |right: &&ExerciseRight| right.decided > valuation && right.due > settlement;
        let mut rights: Vec<_> = self.rights.iter().chain(more).filter(is_open).copied().collect();
        if let Some(coupon) = self.ex_coupon(settlement) {
            // The seller keeps the whole coupon, so the buyer makes good what a call cuts from it.
            for right in rights.iter_mut().filter(|right| right.due < coupon.due) {
                right.amount -= coupon.interest;
            }
        }
        if let_puts_prevail(&mut rights) || !more.is_empty() {
            sort(&mut rights);
        }
        rights
    }
}

/// A holder who has notice of a call may still put at a higher price by the call date. That put ends the
/// security either way, so the call may as well be decided after it. True if any decision moved.
fn let_puts_prevail(rights: &mut [ExerciseRight]) -> bool {
    let puts: Vec<_> = rights.iter().filter(|right| right.side == Side::Put).copied().collect();
    let mut has_moved = false;
    for call in rights.iter_mut().filter(|right| right.side == Side::Call) {
        let later = &puts[puts.partition_point(|put| put.decided <= call.decided)..];
        let in_time = later.iter().take_while(|put| put.due <= call.due);
        if let Some(put) = in_time.filter(|put| put.price > call.price).last() {
            (call.decided, has_moved) = (put.decided, true);
        }
    }
    has_moved
}
