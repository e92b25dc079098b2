//! The coupons or totals at which a note's value is kept.

use std::ops::Range;

const POINTS: usize = 6;

/// Nodes at `origin + scale·sinh(k·step)`: close together near the lowest coupon, where the floor bends
/// the value, and far apart among the high ones, where it is nearly straight.
#[derive(Clone)]
pub(super) struct CouponGrid {
    origin: f64,
    scale: f64,
    step: f64,
    /// How many nodes are below the origin.
    below: usize,
    pub(super) coupons: Vec<f64>,
}

impl CouponGrid {
    pub(super) fn single(coupon: f64) -> Self {
        Self { origin: coupon, scale: 1.0, step: 1.0, below: 0, coupons: vec![coupon] }
    }

    /// Covers `range` and `margin` on either side, with nodes `spacing` apart at its foot.
    pub(super) fn new(range: &Range<f64>, margin: f64, spacing: f64, step: f64) -> Self {
        let scale = spacing / step;
        let count =
            |distance: f64| (libm::asinh(distance / scale) / step).ceil() as usize + POINTS / 2;
        let (below, above) = (count(margin), count(range.end - range.start + margin));
        let coupon =
            |node: usize| range.start + scale * libm::sinh((node as f64 - below as f64) * step);
        Self {
            origin: range.start,
            scale,
            step,
            below,
            coupons: (0..=below + above).map(coupon).collect(),
        }
    }

    /// Nearly even `cells`, with a node on each end of `range`. One cell is a straight line, and else there are five or more.
    pub(super) fn even(range: Range<f64>, cells: usize) -> Self {
        if range.end - range.start < 1e-12 {
            return Self::single(range.start);
        }
        let cells = if cells == 1 { 1 } else { cells.max(POINTS - 1) };
        let step = 0.01 / cells as f64;
        let scale = (range.end - range.start) / libm::sinh(0.01);
        let coupons = (0..=cells).map(|node| range.start + scale * libm::sinh(node as f64 * step));
        Self { origin: range.start, scale, step, below: 0, coupons: coupons.collect() }
    }

    /// At each node, the value of `rows` where the coupon is `coupon_at` that node.
    pub(super) fn along(&self, rows: &[Vec<f64>], coupon_at: impl Fn(usize) -> f64) -> Vec<f64> {
        let (mut coupon, mut first, mut weights) = (f64::NAN, 0, Default::default());
        let value = |node: usize| {
            if coupon_at(node) != coupon {
                coupon = coupon_at(node);
                (first, weights) = self.weights(coupon);
            }
            rows[first..].iter().zip(weights).map(|(row, weight)| weight * row[node]).sum()
        };
        (0..rows[0].len()).map(value).collect()
    }

    /// The first of some nodes, and their weights in the value at `coupon`.
    pub(super) fn weights(&self, coupon: f64) -> (usize, [f64; POINTS]) {
        let last = self.coupons.len() - 1;
        if last == 0 {
            return (0, [1.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
        }
        if last == 1 || coupon <= self.coupons[0] || coupon >= self.coupons[last] {
            let first = if coupon <= self.coupons[0] { 0 } else { last - 1 };
            let share =
                (coupon - self.coupons[first]) / (self.coupons[first + 1] - self.coupons[first]);
            return (first, [1.0 - share, share, 0.0, 0.0, 0.0, 0.0]);
        }
        let z = (coupon - self.origin) / self.scale;
        let place = crate::math::ln(z.abs() + (z * z + 1.0).sqrt()).copysign(z) / self.step
            + self.below as f64;
        let first = (place as usize).saturating_sub(POINTS / 2 - 1).min(last + 1 - POINTS);
        let [a, b, c, d, e, f] = std::array::from_fn(|point| place - (first + point) as f64);
        let (ab, cd, ef) = (a * b, c * d, e * f);
        (
            first,
            [
                b * cd * ef / -120.0,
                a * cd * ef / 24.0,
                ab * d * ef / -12.0,
                ab * c * ef / 12.0,
                ab * cd * f / -24.0,
                ab * cd * e / 120.0,
            ],
        )
    }
}
