//! What a bond is expected to pay on each date, valued today.
//!
//! At the best exercise rule a small change of rule gains nothing. So under a Gaussian model, where a shift of the curve
//! only rescales each payment, these values give the price's slope by any shift (the envelope theorem).

use super::schedule::Flow;
use crate::market::Shift;

struct ExpectedPayment {
    time: f64,
    value: f64,
}

/// The values sum to the price.
pub(super) struct ExpectedPayments(Vec<ExpectedPayment>);

impl ExpectedPayments {
    /// Of flows that are paid whatever happens.
    pub(super) fn certain<'a>(flows: impl IntoIterator<Item = &'a Flow>) -> Self {
        let payment = |flow: &Flow| ExpectedPayment { time: flow.time, value: flow.value };
        Self(flows.into_iter().map(payment).collect())
    }

    pub(super) fn add(&mut self, time: f64, value: f64) {
        match self.0.last_mut() {
            Some(last) if last.time == time => last.value += value,
            _ => self.0.push(ExpectedPayment { time, value }),
        }
    }

    /// Half of what is lost from the opposite of a small `shift` to the shift itself, as of `settlement`.
    pub(super) fn loss(&self, shift: &Shift, settlement: f64) -> f64 {
        let until_settlement = shift.exponent(settlement);
        let loss = |&ExpectedPayment { time, value }: &ExpectedPayment| {
            // The hyperbolic sine, of at most a hundredth.
            let exponent = shift.exponent(time) - until_settlement;
            let square = exponent * exponent;
            value * exponent * (1.0 + square / 6.0 * (1.0 + square / 20.0))
        };
        self.0.iter().map(loss).sum()
    }
}
