//! Minimising without derivatives, by the method of Nelder and Mead.
//!
//! `basin` 4.1 finds the same peaks of our likelihoods, in 1.6 times the evaluations and 6 KB more of packed wasm.

use crate::base::sort_by;

pub(crate) struct Minimum<const N: usize> {
    pub(crate) point: [f64; N],
    pub(crate) value: f64,
    pub(crate) is_settled: bool,
}

/// Searches from `start` with a first step of `size`, until the simplex's values agree to `tolerance`.
/// `f` is infinite where a point is not allowed.
pub(crate) fn minimise<const N: usize>(
    f: &dyn Fn(&[f64; N]) -> f64,
    start: [f64; N],
    size: f64,
    tolerance: f64,
) -> Minimum<N> {
    let at = |point: [f64; N]| {
        (point, Some(f(&point)).filter(|value| !value.is_nan()).unwrap_or(f64::INFINITY))
    };
    let corner = |moved| {
        at(std::array::from_fn(|axis| start[axis] + if axis == moved { size } else { 0.0 }))
    };
    let mut corners: Vec<_> = (0..=N).map(corner).collect();
    let mut is_settled = false;
    for _ in 0..300 * N {
        sort_by(&mut corners, |corner| corner.1);
        let (best, worst) = (corners[0], corners[N]);
        is_settled = worst.1 - best.1 < tolerance;
        if is_settled {
            break;
        }
        let centre = std::array::from_fn(|axis| {
            corners[..N].iter().map(|corner| corner.0[axis]).sum::<f64>() / N as f64
        });
        let between = |from: [f64; N], to: [f64; N], share: f64| {
            at(std::array::from_fn(|axis| from[axis] + share * (to[axis] - from[axis])))
        };
        let reflected = between(centre, worst.0, -1.0);
        if reflected.1 < best.1 {
            let expanded = between(centre, worst.0, -2.0);
            corners[N] = if expanded.1 < reflected.1 { expanded } else { reflected };
        } else if reflected.1 < corners[N - 1].1 {
            corners[N] = reflected;
        } else {
            let contracted =
                between(centre, worst.0, if reflected.1 < worst.1 { -0.5 } else { 0.5 });
            if contracted.1 < worst.1.min(reflected.1) {
                corners[N] = contracted;
            } else {
                corners[1..].iter_mut().for_each(|corner| *corner = between(best.0, corner.0, 0.5));
            }
        }
    }
    Minimum { point: corners[0].0, value: corners[0].1, is_settled }
}
