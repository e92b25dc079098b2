//! The coupons or totals at which a note's value is kept.

use std::ops::Range;

const POINTS: usize = 6;

#[derive(Clone)]
pub(super) struct CouponGrid {
    pub(super) coupons: Vec<f64>,
    /// `None` for even nodes.
    stretch: Option<Stretch>,
}

/// Nodes at `origin + scale·sinh(k·step)`.
#[derive(Clone)]
struct Stretch {
    origin: f64,
    scale: f64,
    step: f64,
    /// `k·step` at each node, as its sinh and its cosh.
    nodes: Vec<[f64; 2]>,
}

impl Stretch {
    /// How many steps `coupon` is past `node`, which is near: `sinh(a − b) = sinh a·cosh b − cosh a·sinh b`.
    #[inline(always)]
    fn past(&self, node: usize, coupon: f64) -> f64 {
        let (own, [sinh, cosh]) = ((coupon - self.origin) / self.scale, self.nodes[node]);
        let gap = own * cosh - (1.0 + own * own).sqrt() * sinh;
        let square = gap * gap;
        gap * (1.0 - square * (1.0 / 6.0 - square * (3.0 / 40.0 - square * (15.0 / 336.0))))
            / self.step
    }
}

impl CouponGrid {
    pub(super) fn single(coupon: f64) -> Self {
        Self { coupons: vec![coupon], stretch: None }
    }

    /// Covers `range` and `margin` on either side. The nodes are `spacing` apart at its foot, where the floor
    /// bends the value, and far apart among the high coupons, where it is nearly straight.
    pub(super) fn new(range: &Range<f64>, margin: f64, spacing: f64, step: f64) -> Self {
        let (origin, scale) = (range.start, spacing / step);
        let count = |distance: f64| {
            (libm::asinh(distance / scale) / step).ceil() as i32 + POINTS as i32 / 2
        };
        let sinhs = (-count(margin)..=count(range.end - origin + margin))
            .map(|node| libm::sinh(f64::from(node) * step));
        let nodes: Vec<_> = sinhs.map(|sinh| [sinh, (1.0 + sinh * sinh).sqrt()]).collect();
        let coupons = nodes.iter().map(|[sinh, _]| origin + scale * sinh).collect();
        Self { coupons, stretch: Some(Stretch { origin, scale, step, nodes }) }
    }

    /// With a node on each end of `range`. With fewer than five cells, values run straight between the nodes.
    pub(super) fn even(Range { start, end }: Range<f64>, cells: usize) -> Self {
        if end - start < 1e-12 {
            return Self::single(start);
        }
        let coupons = (0..=cells).map(|node| start + (end - start) * node as f64 / cells as f64);
        Self { coupons: coupons.collect(), stretch: None }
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
        let share = || (coupon - coupons[cell]) / (coupons[cell + 1] - coupons[cell]);
        if coupons.len() < POINTS || !(coupons[0]..=coupons[last]).contains(&coupon) {
            return (cell, [1.0 - share(), share(), 0.0, 0.0, 0.0, 0.0]);
        }
        let first = cell.saturating_sub(POINTS / 2 - 1).min(last + 1 - POINTS);
        let place = (cell - first) as f64
            + self.stretch.as_ref().map_or_else(share, |stretch| stretch.past(cell, coupon));
        let [a, b, c, d, e, f] = std::array::from_fn(|point| place - point as f64);
        let (ab, cd, ef) = (a * b, c * d, e * f);
        let (outer, inner, middle) = (1.0 / 120.0, 1.0 / 24.0, ab * ef * (1.0 / 12.0));
        (
            first,
            [
                -outer * b * cd * ef,
                inner * a * cd * ef,
                -middle * d,
                middle * c,
                -inner * ab * cd * f,
                outer * ab * cd * e,
            ],
        )
    }
}
