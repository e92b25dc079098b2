//! What a simulated model offers.

use std::ops::{Index, Range};

use crate::math::lanes::Lanes;

/// Names one of the zero-coupon bonds of an [`ObservationDate`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct BondHandle(usize);

impl BondHandle {
    /// Matures on the date itself.
    pub(crate) const DEFLATOR: Self = Self(0);
    /// Matures as the floating rate's deposit ends.
    pub(crate) const DEPOSIT: Self = Self(1);
}

/// One value for each of a date's bonds.
#[derive(Clone, Debug, Default)]
pub(crate) struct ByBond<T>(pub(super) Vec<T>);

impl<T> Index<BondHandle> for ByBond<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, bond: BondHandle) -> &T {
        &self.0[bond.0]
    }
}

impl<T> FromIterator<T> for ByBond<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl<T: Copy + Default> ByBond<T> {
    /// Makes room for the first `count` of a date's bonds.
    pub(crate) fn want(&mut self, count: usize) {
        self.0.resize(count, T::default());
    }

    /// Sets as many as are wanted.
    #[inline(always)]
    pub(crate) fn set(&mut self, values: impl Iterator<Item = T>) {
        self.0.iter_mut().zip(values).for_each(|(own, value)| *own = value);
    }
}

/// A time at which a product looks at the curve.
#[derive(Clone, Debug)]
pub(crate) struct ObservationDate {
    pub(crate) time: f64,
    pub(crate) maturities: ByBond<f64>,
    /// How many of the last of those only an exercise rule reads.
    pub(crate) bonds_for_rules: usize,
}

impl ObservationDate {
    pub(crate) fn new(time: f64, deposit_end: f64) -> Self {
        Self { time, maturities: ByBond(vec![time, deposit_end]), bonds_for_rules: 0 }
    }

    /// Asks the model for the bond that matures at `maturity`.
    pub(crate) fn bond(&mut self, maturity: f64) -> BondHandle {
        let (known, maturity) = (&mut self.maturities.0, maturity.max(self.time));
        BondHandle(known.iter().position(|each| *each == maturity).unwrap_or_else(|| {
            known.push(maturity);
            known.len() - 1
        }))
    }

    pub(crate) fn latest(&self) -> f64 {
        self.maturities.0.iter().copied().fold(0.0, f64::max)
    }

    pub(crate) fn bond_count(&self) -> usize {
        self.maturities.0.len()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TimeGrid {
    /// The first is today.
    pub(crate) dates: Vec<ObservationDate>,
    /// Where the market model's forwards start and end. It knows no rate beyond the last.
    pub(crate) tenor_times: Vec<f64>,
}

/// How the floating rate moves between two dates.
pub(crate) struct RateVariance {
    /// The rate plus this is about lognormal.
    pub(crate) shift: f64,
    /// Of that logarithm.
    pub(crate) per_year: Lanes,
}

/// A model set up for one time grid and one curve. It moves four paths at a time.
pub(crate) trait Paths: Send + Sync {
    /// Normal numbers per step. The earlier ones matter more.
    fn brownian_factors(&self) -> usize;

    /// The steps that lead to this date from the one before.
    fn steps(&self, date: usize) -> Range<usize>;

    fn start(&self) -> Vec<Lanes>;

    fn advance(&self, step: usize, state: &mut [Lanes], normals: &[Lanes]);

    /// For each of the date's maturities, `P(t, T)/(numeraire(t)·P(0, T))`. These are martingales that
    /// start at 1, so a payment is worth its value today times one of them.
    fn bonds(&self, date: usize, state: &[Lanes], out: &mut ByBond<Lanes>);

    /// The deposit's discount factor, as a multiple of today's forward one.
    fn deposit_discount(&self, _date: usize, _state: &[Lanes], bonds: &ByBond<Lanes>) -> Lanes {
        bonds[BondHandle::DEPOSIT] / bonds[BondHandle::DEFLATOR]
    }

    /// The bonds that an index is quoted from on this date, up to one factor, if they are not `bonds`.
    fn quoted_bonds(
        &self,
        _date: usize,
        _state: &[Lanes],
        _bonds: &ByBond<Lanes>,
    ) -> Option<ByBond<Lanes>> {
        None
    }

    /// For how long at a time the numeraire earns one rate, on the way to this date.
    fn years_held(&self, _date: usize) -> f64 {
        0.0
    }

    /// On the way to this date, for a rate that earns for `accrual` years.
    fn rate_variance(&self, date: usize, state: &[Lanes], accrual: f64) -> RateVariance;

    /// The share of steps so far in which a variance was negative and was taken as zero.
    fn truncated(&self, _state: &[Lanes]) -> Option<Lanes> {
        None
    }

    /// About how many operations on lanes a whole path takes.
    fn work(&self) -> f64;
}
