//! Backward induction a day at a time, for a bond with plain flows whose rights are open on most days.
//!
//! One grid serves all the days, so a day's [`transition`] is a few stored weights for each node. They match the
//! Gaussian's moments, which lets nodes lie further apart than a day's standard deviation. The choice is made
//! node by node, and [`kink`] mends what that does at the boundary. No day is left out, so a call on a month's
//! last day or before a weekend is worth just what its terms make it.

mod backward;
mod choices;
mod forward;
mod kink;
mod timeline;
mod transition;

pub(in crate::methods) use backward::solve;
pub(in crate::methods) use forward::Policy;
pub(in crate::methods) use timeline::{spacing, suits};

/// How fine the grid is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::methods) struct Level(usize);

struct Fineness {
    /// The gap between nodes, in standard deviations of a day.
    spacing: f64,
    /// How many nodes a day's step reads.
    taps: usize,
    /// How many of the factor's standard deviations the grid covers on each side.
    width: f64,
    /// A relative error that this level does not reliably beat.
    typical_error: f64,
}

/// Three weights match a Gaussian's fourth moment too, if they are √3 deviations apart.
const LEVELS: [Fineness; 4] = [
    Fineness { spacing: 1.732, taps: 3, width: 3.7, typical_error: 1e-6 },
    Fineness { spacing: 1.4, taps: 5, width: 4.0, typical_error: 3.5e-7 },
    Fineness { spacing: 1.0, taps: 7, width: 4.6, typical_error: 1.5e-7 },
    Fineness { spacing: 0.88, taps: 7, width: 5.5, typical_error: 1.5e-7 },
];

impl Level {
    pub(in crate::methods) const COARSE: Self = Self(0);
    pub(in crate::methods) const FINE: Self = Self(1);

    pub(in crate::methods) fn finer(self) -> Option<Self> {
        (self.0 + 1 < LEVELS.len()).then_some(Self(self.0 + 1))
    }

    /// The error, as a multiple of the gap to the level before. The coarsest is several times as far off as the next.
    pub(in crate::methods) fn error_per_gap(self) -> f64 {
        if self == Self::FINE { 0.5 } else { 1.0 }
    }

    pub(in crate::methods) fn typical_error(self) -> f64 {
        self.fineness().typical_error
    }

    /// The quadrature's level that stands in, where a bump leaves a bond or a model that this does not suit.
    pub(in crate::methods) fn stand_in(self) -> super::Level {
        super::Level(self.0.min(2))
    }

    fn fineness(self) -> &'static Fineness {
        &LEVELS[self.0]
    }
}
