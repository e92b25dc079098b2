//! What a simulated model offers.

use std::ops::Range;

use crate::math::lanes::Lanes;

/// A date at which a product looks at the curve.
#[derive(Clone, Debug)]
pub(crate) struct Stop {
    pub(crate) time: f64,
    /// The zero-coupon bonds that it looks at. The second ends the floating rate's period.
    pub(crate) maturities: Vec<f64>,
}

/// Where a product stops, and the dates that it pays on. The first stop is today.
#[derive(Clone, Debug, Default)]
pub(crate) struct Itinerary {
    pub(crate) stops: Vec<Stop>,
    pub(crate) payment_times: Vec<f64>,
}

/// A model set up for one itinerary and one curve. It moves four paths at a time.
pub(crate) trait Paths: Send + Sync {
    /// Normal numbers per step. The earlier ones matter more.
    fn drivers(&self) -> usize;

    /// The steps that lead to this stop from the one before.
    fn steps(&self, stop: usize) -> Range<usize>;

    fn start(&self) -> Vec<Lanes>;

    fn advance(&self, step: usize, state: &mut [Lanes], normals: &[Lanes]);

    /// For each of the stop's maturities, `P(t, T)/(numeraire(t)·P(0, T))`. These are martingales that
    /// start at 1, so a payment is worth its value today times one of them.
    fn bonds(&self, stop: usize, state: &[Lanes], out: &mut [Lanes]);

    /// How the floating rate wanders between stops: a shift that makes it about lognormal, and that
    /// logarithm's variance per year. The rate is for `accrual` years.
    fn wander(&self, stop: usize, state: &[Lanes], accrual: f64) -> (f64, Lanes);

    /// The share of steps so far in which a variance was negative and was taken as zero.
    fn truncated(&self, _state: &[Lanes]) -> Option<Lanes> {
        None
    }

    /// About how many operations on lanes a whole path takes.
    fn work(&self) -> f64;
}
