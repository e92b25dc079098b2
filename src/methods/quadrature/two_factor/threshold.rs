//! Options and digitals on a mesh, wherever their strike's line runs.
//!
//! A kink that is sampled at the nodes would leave an error of the spacing squared. So the variable is given a
//! variance that spans a cell, and Hermite terms take what was added out again. Sums against any smooth weights
//! are then right to the eighth power of the spacing.

use super::mesh::Mesh;
use crate::math::lanes::{self, Lanes, splat};
use crate::math::normal;

/// The least variance, in cells squared. With less the nodes show through, and with more a curved boundary does.
pub(super) const BLUR: f64 = 0.45;

/// The nodes show more through a jump.
pub(super) const BLUR_OF_JUMP: f64 = 0.65;

/// A strike more deviations away than this is certain to be passed, or not to be.
const FAR: f64 = 7.0;

/// What each node says of a variable that is nearly normal.
pub(super) struct Moments {
    pub(super) mean: Vec<f64>,
    pub(super) variance: Vec<f64>,
    /// The third central moment.
    pub(super) third: Vec<f64>,
}

/// The chance that a variable is above a strike, and its expected excess.
#[derive(Clone, Copy)]
pub(super) struct Above {
    pub(super) chance: Lanes,
    pub(super) excess: Lanes,
}

impl Moments {
    pub(super) fn certain(mean: Vec<f64>) -> Self {
        Self { variance: vec![0.0; mean.len()], third: vec![0.0; mean.len()], mean }
    }

    pub(super) fn blurred(&self, mesh: &Mesh, blur: f64) -> Blurred<'_> {
        let variance =
            mesh.by_slopes(&self.mean, |across, along| blur * (across * across + along * along));
        Blurred { moments: self, least_variance: variance }
    }
}

pub(super) struct Blurred<'a> {
    moments: &'a Moments,
    least_variance: Vec<f64>,
}

impl Blurred<'_> {
    /// At the nodes of one `group` of lanes. The strike may be infinite.
    #[inline(always)]
    pub(super) fn above(&self, group: usize, strike: f64) -> Above {
        let at = |values: &[f64]| lanes::load(&lanes::groups(values)[group]);
        let (gap, own) = (at(&self.moments.mean) - splat(strike), at(&self.moments.variance));
        let variance = own.fast_max(at(&self.least_variance)).fast_max(splat(1e-200));
        let is_near = (gap * gap).simd_lt(splat(FAR * FAR) * variance);
        let certain = Above {
            chance: gap.simd_gt(splat(0.0)) & splat(1.0),
            excess: gap.fast_max(splat(0.0)),
        };
        if !is_near.any() {
            return certain;
        }
        let near = expand(gap & is_near, variance, own, at(&self.moments.third));
        Above {
            chance: is_near.bitselect(near.chance, certain.chance),
            excess: is_near.bitselect(near.excess, certain.excess),
        }
    }
}

/// Bachelier's formula at `variance`, with Taylor's series from there down to the `own` one, and Edgeworth's term
/// for the `third` moment.
fn expand(gap: Lanes, variance: Lanes, own: Lanes, third: Lanes) -> Above {
    let (deviation, one) = (variance.sqrt(), splat(1.0));
    let inverse = one / deviation;
    let (z, added) = (gap * inverse, splat(0.5) * (one - own * inverse * inverse));
    let skew =
        (third * inverse * (inverse * inverse)).fast_max(-one).fast_min(one) * splat(1.0 / 6.0);
    let (cdf, density) = normal::on_lanes(z);
    let square = z * z;
    let hermite_2 = square - one;
    let hermite_3 = z * (square - splat(3.0));
    let hermite_4 = z * hermite_3 - splat(3.0) * hermite_2;
    let hermite_5 = z * hermite_4 - splat(4.0) * hermite_3;
    let series = |first: Lanes, second: Lanes, third: Lanes| {
        added * (first - splat(0.5) * added * (second - splat(1.0 / 3.0) * added * third))
    };
    Above {
        chance: cdf + density * (series(z, hermite_3, hermite_5) + skew * hermite_2),
        excess: gap * cdf
            + deviation * density * (one - series(one, hermite_2, hermite_4) - skew * z),
    }
}
