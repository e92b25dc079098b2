//! Products as a simulation sees them: what happens on each date along a path.

mod days_in_range;
mod events;
mod index;
mod options;
mod remaining_coupons;
mod security;

pub(crate) use options::OptionPayoff;
pub(super) use remaining_coupons::HORIZONS;
pub(crate) use security::SecurityPayoff;
use serde::{Deserialize, Serialize};

use super::normals::StreamKey;
use crate::math::lanes::{Lanes, splat};
use crate::models::{BondHandle, ByBond, Paths, TimeGrid};
use crate::products::{CouponState, Side};

/// What a decision is regressed on.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Regressors {
    /// The floating rate, the swap rate to maturity, and a note's own state. The basis is in these.
    pub(super) rates: [Lanes; 3],
    /// The values of the remaining floating coupons, or else the gain against never exercising, in units of
    /// [`DecisionState::unit`]. They enter linearly.
    pub(super) coupons: [Lanes; HORIZONS],
}

/// What a payoff can see on one date.
pub(crate) struct MarketState<'a> {
    /// As [`Paths::bonds`] gives them.
    pub(super) bonds: &'a ByBond<Lanes>,
    pub(super) paths: &'a dyn Paths,
    pub(super) model_state: &'a [Lanes],
    pub(super) key: StreamKey,
}

/// Four paths, followed as if no right were ever used. Amounts are values today.
#[derive(Clone, Default)]
pub(crate) struct PathState {
    /// All that was paid so far.
    pub(super) cash: Lanes,
    /// The known flows until the next date.
    owed: Lanes,
    /// 1 until a note reaches its target.
    pub(super) outstanding: Lanes,
    /// The longest bond where it did, on that date.
    pub(super) longest_bond_at_target: Lanes,
    /// True once no path has a choice left, which spares the regressors.
    pub(super) is_decided: bool,
    /// Whether a range counts its expected days between two dates, and draws none.
    pub(super) is_smoothed: bool,
    pub(super) floating_rate: Lanes,
    coupon_state: CouponState,
    /// The growth of money by each date that an overnight rate is compounded from or to.
    accounts: Vec<Lanes>,
    account_noise: Lanes,
    pub(super) decisions: Vec<DecisionState>,
    pub(super) coupons: Vec<CouponOutcome>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct DecisionState {
    pub(super) regressors: Regressors,
    pub(super) deflator: Lanes,
    /// 1 where there is still a choice to make.
    pub(super) is_open: Lanes,
    /// All that the holder gets, from today on, if the right is used. A coupon that is fixed while the
    /// notice runs is in it as it turns out.
    pub(super) exercise_value: Lanes,
    pub(super) longest_bond: Lanes,
    /// 1 where the note has not reached its target by the exercise date either.
    #[serde(skip)]
    pub(super) takes_effect: Lanes,
}

impl DecisionState {
    /// What gains are measured in. A long bond's price can be a thousand times the deflator, and gains per unit of
    /// that alone would leave a few paths to set the whole fit.
    pub(super) fn unit(&self) -> Lanes {
        (self.deflator + self.longest_bond).fast_max(splat(1e-100))
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct CouponOutcome {
    /// What its fixing added to its index. For a range, the days inside so far.
    observed: Lanes,
    /// A range's index, when it was last read.
    last_read: Lanes,
    /// 1 where it is paid.
    pub(super) is_paid: Lanes,
    pub(super) rate: Lanes,
    /// 1 where it reaches the target before maturity.
    pub(super) reaches_target: Lanes,
    /// 1 where the principal is repaid with it, for that reason or at maturity.
    pub(super) repays: Lanes,
    /// The bond that matures on its payment date.
    pub(super) bond: Lanes,
}

/// A decision's place along a path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ExerciseEvent {
    pub(super) date: usize,
    /// The date by which its exercise value is known.
    pub(super) valued: usize,
    pub(super) side: Side,
    /// How many of a note's coupons are paid all the same.
    pub(super) coupons_kept: usize,
    /// Today's value of what the issuer pays to others for it.
    pub(super) refinancing_cost: f64,
}

impl ExerciseEvent {
    /// 1 for the holder's right, and −1 for the issuer's.
    pub(super) fn sign(&self) -> f64 {
        if self.side == Side::Put { 1.0 } else { -1.0 }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct EventSchedule {
    pub(crate) grid: TimeGrid,
    /// On each date, the bond that matures as the product ends.
    pub(super) longest_bonds: Vec<BondHandle>,
    pub(super) exercises: Vec<ExerciseEvent>,
    pub(super) coupons: usize,
}

pub(crate) trait Payoff: Send + Sync {
    fn events(&self) -> &EventSchedule;

    fn start(&self) -> PathState {
        PathState::new(self.events())
    }

    fn observe(&self, date: usize, market: &MarketState, state: &mut PathState);
}

impl PathState {
    fn new(events: &EventSchedule) -> Self {
        Self {
            outstanding: splat(1.0),
            decisions: vec![DecisionState::default(); events.exercises.len()],
            coupons: vec![CouponOutcome::default(); events.coupons],
            ..Self::default()
        }
    }
}
