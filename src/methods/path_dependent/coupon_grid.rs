//! The coupons or totals at which a note's value is kept.

use std::ops::Range;

const POINTS: usize = 6;

#[derive(Clone)]
pub(super) struct CouponGrid {
    pub(super) coupons: Vec<f64>,
    /// For each run of points, what scales each one's Lagrange polynomial to 1.
    scales: Vec<[f64; POINTS]>,
}

/// For each of `points`, the product of the distances from `coupon` to the others.
#[inline(always)]
fn products(points: &[f64; POINTS], coupon: f64) -> [f64; POINTS] {
    let [a, b, c, d, e, f] = points.map(|point| coupon - point);
    let (ab, cd, ef) = (a * b, c * d, e * f);
    let (not_ab, not_cd, not_ef) = (cd * ef, ab * ef, ab * cd);
    [b * not_ab, a * not_ab, d * not_cd, c * not_cd, f * not_ef, e * not_ef]
}

impl CouponGrid {
    fn through(coupons: Vec<f64>) -> Self {
        let runs = (0..coupons.len()).filter_map(|first| coupons[first..].first_chunk());
        let scales = |run: &[f64; POINTS]| {
            std::array::from_fn(|point| 1.0 / products(run, run[point])[point])
        };
        Self { scales: runs.map(scales).collect(), coupons }
    }

    pub(super) fn single(coupon: f64) -> Self {
        Self::through(vec![coupon])
    }

    /// Covers `range` and `margin` on either side, with nodes at `scale·sinh(k·step)` from its foot. They are
    /// `spacing` apart there, where the floor bends the value, and far apart among the high coupons.
    pub(super) fn new(range: &Range<f64>, margin: f64, spacing: f64, step: f64) -> Self {
        let scale = spacing / step;
        let count = |distance: f64| {
            (libm::asinh(distance / scale) / step).ceil() as i32 + POINTS as i32 / 2
        };
        let nodes = -count(margin)..=count(range.end - range.start + margin);
        Self::through(
            nodes.map(|node| range.start + scale * libm::sinh(f64::from(node) * step)).collect(),
        )
    }

    /// With a node on each end of `range`. With fewer than five cells, values run straight between the nodes.
    pub(super) fn even(Range { start, end }: Range<f64>, cells: usize) -> Self {
        if end - start < 1e-12 {
            return Self::single(start);
        }
        Self::through(
            (0..=cells).map(|node| start + (end - start) * node as f64 / cells as f64).collect(),
        )
    }

    /// At each node, the value of `rows` where the coupon is `coupon_at` that node.
    pub(super) fn along(&self, rows: &[Vec<f64>], coupon_at: impl Fn(usize) -> f64) -> Vec<f64> {
        let (mut last, mut first, mut weights) = (f64::NAN, 0, Default::default());
        let value = |node: usize| {
            let coupon = coupon_at(node);
            if std::mem::replace(&mut last, coupon) != coupon {
                (first, weights) = self.weights_near(coupon, first);
            }
            rows[first..].iter().zip(weights).map(|(row, weight)| weight * row[node]).sum()
        };
        (0..rows[0].len()).map(value).collect()
    }

    /// The first of some nodes, and their weights in the value at `coupon`. Past the ends it goes on in a line.
    pub(super) fn weights(&self, coupon: f64) -> (usize, [f64; POINTS]) {
        self.weights_near(coupon, 0)
    }

    /// The same, searching from where the `first` node was for a nearby coupon.
    #[inline(always)]
    fn weights_near(&self, coupon: f64, first: usize) -> (usize, [f64; POINTS]) {
        let (coupons, last) = (&self.coupons, self.coupons.len() - 1);
        if last == 0 {
            return (0, [1.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
        }
        let mut cell = (first + POINTS / 2 - 1).min(last - 1);
        while cell > 0 && coupon < coupons[cell] {
            cell -= 1;
        }
        while cell + 1 < last && coupon >= coupons[cell + 1] {
            cell += 1;
        }
        let first = cell.saturating_sub(POINTS / 2 - 1).min(self.scales.len().saturating_sub(1));
        match coupons[first..].first_chunk() {
            Some(run) if (coupons[0]..=coupons[last]).contains(&coupon) => {
                let (products, scales) = (products(run, coupon), self.scales[first]);
                (first, std::array::from_fn(|point| products[point] * scales[point]))
            }
            _ => {
                let share = (coupon - coupons[cell]) / (coupons[cell + 1] - coupons[cell]);
                (cell, [1.0 - share, share, 0.0, 0.0, 0.0, 0.0])
            }
        }
    }
}
