//! One bond priced on one market, ready to be priced again under changes.

use crate::base::{Result, Warning};
use crate::market::Snapshot;
use crate::math::roots::Search;
use crate::methods::{Converged, Method, Timeline};
use crate::models::ShortRate;
use crate::products::Bond;
use crate::time::Date;

pub(crate) struct Valuation<'a> {
    pub(crate) bond: &'a Bond,
    pub(crate) market: &'a Snapshot,
    pub(crate) model: &'a ShortRate,
    pub(crate) settlement: Date,
    pub(crate) timeline: Timeline,
    pub(crate) converged: Converged,
}

/// A figure from the fine scheme, and the same from the coarse one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub(super) fine: f64,
    pub(super) coarse: f64,
}

impl Pair {
    /// Applies one formula to the fine figures and to the coarse ones.
    pub(super) fn combine<const N: usize>(
        pairs: [Self; N],
        formula: impl Fn([f64; N]) -> f64,
    ) -> Self {
        Self {
            fine: formula(pairs.map(|pair| pair.fine)),
            coarse: formula(pairs.map(|pair| pair.coarse)),
        }
    }
}

impl<'a> Valuation<'a> {
    pub(crate) fn new(
        bond: &'a Bond,
        market: &'a Snapshot,
        model: &'a ShortRate,
        method: Option<&Method>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let settlement = bond.settlement(market.date)?;
        bond.doubts(market.date, settlement, warnings);
        market.doubts(bond.maturity, warnings);
        let timeline = Timeline::new(bond, market, settlement);
        let converged = Converged::find(method, &timeline, model, warnings)?;
        Ok(Self { bond, market, model, settlement, timeline, converged })
    }

    /// Accrued interest or accretion at settlement, per 100 outstanding.
    pub(crate) fn accrued(&self) -> f64 {
        self.bond.accrued(self.settlement) / self.bond.outstanding(self.settlement)
    }

    pub(super) fn base(&self) -> Pair {
        Pair { fine: self.converged.price, coarse: self.converged.coarse_price }
    }

    pub(super) fn timeline_on(&self, market: &Snapshot) -> Timeline {
        Timeline::new(self.bond, market, self.settlement)
    }

    /// The price on the same grids as the base price, so that differences are smooth.
    pub(super) fn reprice(&self, timeline: &Timeline, model: &ShortRate) -> Result<Pair> {
        let Converged { fine, coarse, .. } = self.converged;
        Ok(Pair { fine: fine.price(timeline, model)?, coarse: coarse.price(timeline, model)? })
    }

    /// The input at which the price is `target`, and its error, where `inputs` applies that input.
    pub(super) fn solve(
        &self,
        search: &Search,
        target: f64,
        inputs: &dyn Fn(f64) -> Result<(Timeline, ShortRate)>,
    ) -> Result<Option<(f64, f64)>> {
        let fine = |input| {
            inputs(input).and_then(|(timeline, model)| self.converged.fine.price(&timeline, &model))
        };
        let Some(root) = search.solve(&mut |input| Ok(fine(input)? - target))? else {
            return Ok(None);
        };
        let (timeline, model) = inputs(root)?;
        let error = self.error(self.reprice(&timeline, &model)?).max(self.converged.error);
        let nudge = 0.1 * search.step.abs() * if root > search.guess { -1.0 } else { 1.0 };
        let slope = ((fine((root + nudge).clamp(*search.limits.start(), *search.limits.end()))?
            - target)
            / nudge)
            .abs();
        // Where the price does not move, any input gives it, and none is implied.
        Ok((slope > 1e-6).then(|| (root, error / slope)))
    }

    pub(super) fn error(&self, figure: Pair) -> f64 {
        self.converged.error_between(figure.fine, figure.coarse)
    }
}
