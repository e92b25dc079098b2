//! A make-whole price at the nodes of a tree.
//!
//! A lognormal tree has no formula for a zero-coupon bond, and cannot roll back dozens of them for each day.
//! So the benchmark is taken to move as the par yield to the call's last day does, which two assets give.

use super::induction::{Asset, Induction};
use crate::math::exp_m1;
use crate::methods::make_whole::MakeWholeCall;
use crate::methods::schedule::Decision;

pub(super) struct ParYields<'a> {
    call: &'a MakeWholeCall,
    /// The time that the assets are rolled back to.
    time: f64,
    /// 1 as the call ends, and 1 a year until then.
    principal: Asset,
    annuity: Asset,
    /// Today's value of that annuity.
    annuity_today: f64,
}

/// The semiannual par yield of a bond with this principal and continuous annuity.
fn par_yield(principal: f64, annuity: f64) -> f64 {
    // A lognormal rate can be too high to compound, and the price is then at its floor anyway.
    2.0 * exp_m1((0.5 * (1.0 - principal) / annuity).min(10.0))
}

impl<'a> ParYields<'a> {
    pub(super) fn new(tree: &Induction, call: &'a MakeWholeCall) -> Self {
        let (time, mut principal) = (call.end(), tree.asset(call.end()));
        principal.values.fill(1.0);
        Self { call, time, principal, annuity: tree.asset(time), annuity_today: 0.0 }
    }

    /// Adds to `payoff` what `decision` pays above its floor. Decisions must come latest first.
    pub(super) async fn add_premiums(
        &mut self,
        tree: &Induction<'_>,
        decision: &Decision,
        payoff: &mut [f64],
    ) {
        let (curve, layer) = (&tree.schedule.curve, tree.lattice.layer_at(decision.time));
        let half_step = 0.5 * (self.time - decision.time);
        self.annuity_today +=
            half_step * (curve.discount(self.time) + curve.discount(decision.time));
        self.annuity.values.iter_mut().for_each(|value| *value += half_step);
        tree.roll(&mut self.annuity, layer, &[]).await;
        tree.roll(&mut self.principal, layer, &[]).await;
        self.annuity.values.iter_mut().for_each(|value| *value += half_step);
        self.time = decision.time;

        let (day, start) = (self.call.on(decision.right.due), curve.discount(decision.time));
        let (forward, on_curve) = (
            day.forward_par_yield(),
            par_yield(curve.discount(self.call.end()) / start, self.annuity_today / start),
        );
        let at_node = |(principal, annuity): (&f64, &f64)| match *annuity {
            0.0 => forward,
            annuity => forward + par_yield(*principal, annuity) - on_curve,
        };
        let mut premiums =
            self.principal.values.iter().zip(&self.annuity.values).map(at_node).collect();
        let unit = day.premiums(decision, &mut premiums).value / start;
        payoff
            .iter_mut()
            .zip(premiums)
            .for_each(|(paid, premium)| *paid += unit * premium.max(0.0));
    }
}
