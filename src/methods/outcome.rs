use super::PricingSchedule;
use crate::models::{Factor, Moments};

/// The same thing with the calls and puts, and without them.
#[derive(Clone, Copy, Default, serde::Serialize, serde::Deserialize)]
pub(super) struct WithAndWithout<T> {
    pub(super) callable: T,
    pub(super) straight: T,
}

/// The rates at which a right is just worth using.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Boundary {
    pub(crate) short_rate: f64,
    /// The zero rate from then until maturity.
    pub(crate) term_rate: f64,
}

impl Boundary {
    /// Where Hull-White's factor is `state`.
    pub(super) fn at(
        schedule: &PricingSchedule,
        factor: &Factor,
        at: &Moments,
        state: f64,
    ) -> Self {
        let PricingSchedule { curve, end, .. } = schedule;
        let (left, loading) = (end - at.time, factor.loading(end - at.time));
        let per_year = if left > 0.0 { loading / left } else { 1.0 };
        let excess = per_year * (state + 0.5 * loading * at.variance);
        Self {
            short_rate: curve.forward(at.time) + state,
            term_rate: curve.term_rate(at.time, *end) + excess,
        }
    }
}

/// What becomes of each decision of a schedule. Chances are risk-neutral, and ignore default.
#[derive(Clone, Debug)]
pub(crate) struct Outcomes {
    /// The chance that each decision ends the bond.
    pub(crate) chances: Vec<f64>,
    /// The chance that each of a note's coupons ends it, by reaching the target.
    pub(crate) at_target: Vec<f64>,
    /// The chance that it runs to maturity.
    pub(crate) unexercised: f64,
    /// `None` where no plausible rate changes the decision.
    pub(crate) boundaries: Vec<Option<Boundary>>,
}

impl Outcomes {
    pub(super) fn blank(decisions: usize) -> Self {
        Self {
            chances: vec![0.0; decisions],
            at_target: Vec::new(),
            unexercised: 1.0,
            boundaries: vec![None; decisions],
        }
    }
}
