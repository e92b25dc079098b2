//! Products as a simulation sees them: what happens at each stop along a path.

mod bond;
mod days_in_range;
mod note;
mod options;

pub(crate) use bond::BondClaim;
pub(crate) use note::NoteClaim;
pub(crate) use options::OptionClaim;

use super::normals::Dice;
use crate::market::DiscountCurve;
use crate::math::lanes::{Lanes, splat};
use crate::models::{Itinerary, Paths, Stop};
use crate::products::Side;
use crate::time::Date;

pub(super) const FEATURES: usize = 3;

/// What a claim remembers along a path.
pub(crate) type Memory = [Lanes; 2];

/// What a claim can see at a stop.
pub(crate) struct Sight<'a> {
    /// For the stop's maturities, as [`Paths::bonds`] gives them.
    pub(crate) bonds: &'a [Lanes],
    pub(super) paths: &'a dyn Paths,
    pub(super) state: &'a [Lanes],
    pub(super) dice: Dice,
}

/// What happens at a stop. Amounts are values today.
#[derive(Clone, Copy, Default)]
pub(crate) struct Event {
    /// Paid whatever is decided.
    pub(crate) paid: Lanes,
    /// 1 where the claim ends by its own terms.
    pub(crate) ended: Lanes,
    /// The coupon, as an annual rate.
    pub(crate) coupon: Lanes,
    /// Paid as well if the stop's right is used.
    pub(crate) exit: Lanes,
    /// What the decision is regressed on. The first is the floating rate.
    pub(crate) features: [Lanes; FEATURES],
}

/// What a stop means to the holder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Milestone {
    pub(crate) date: Date,
    /// The model time at which the holder is repaid if the claim ends here.
    pub(crate) repaid: f64,
    pub(crate) right: Option<Side>,
}

pub(crate) trait Claim: Send + Sync {
    fn route(&self) -> &Route;

    /// How many of an event's features vary.
    fn features(&self) -> usize {
        2
    }

    fn start(&self) -> Memory {
        Memory::default()
    }

    fn step(&self, stop: usize, sight: &Sight, memory: &mut Memory) -> Event;
}

/// A claim's stops. Each looks first at four bonds: one maturing there, one at the end of the floating
/// rate's period, one halfway to the claim's end, and one at that end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Route {
    pub(crate) itinerary: Itinerary,
    pub(crate) milestones: Vec<Milestone>,
    /// Today's forward prices of the last three of those bonds, and the floating rate's accrual.
    forwards: Vec<([f64; 3], f64)>,
}

impl Route {
    pub(crate) const USUAL_BONDS: usize = 4;

    /// Adds a stop at `time`, whose floating rate runs until `deposit.0` and earns for `deposit.1` years.
    pub(crate) fn push(
        &mut self,
        curve: &DiscountCurve,
        milestone: Milestone,
        (time, end): (f64, f64),
        deposit: (f64, f64),
    ) {
        let maturities = [deposit.0, 0.5 * (time + end), end];
        self.forwards.push((
            maturities.map(|maturity| curve.discount(maturity) / curve.discount(time)),
            deposit.1,
        ));
        self.itinerary.stops.push(Stop { time, maturities: [&[time], &maturities[..]].concat() });
        self.milestones.push(milestone);
    }

    /// The floating rate, and the swap rate to the end with its annuity by Simpson's rule.
    fn rates(&self, stop: usize, bonds: &[Lanes]) -> [Lanes; 2] {
        let (Stop { time, maturities }, (forwards, accrual)) =
            (&self.itinerary.stops[stop], self.forwards[stop]);
        let [deposit, middle, end] = std::array::from_fn(|bond| {
            (splat(forwards[bond]) * bonds[bond + 1] / bonds[0]).fast_max(splat(1e-100))
        });
        let (one, years) = (splat(1.0), (maturities[3] - time).max(1e-9));
        [
            (one / deposit - one) / splat(accrual),
            (one - end) / (splat(years / 6.0) * (one + splat(4.0) * middle + end)),
        ]
    }
}
