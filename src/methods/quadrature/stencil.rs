//! Interpolation and integration within one cell of an even grid, from the twelve nodes around it.

use crate::math::interpolate::lagrange;
use crate::math::lanes::{self, splat};

pub(super) const NODES: usize = 12;

/// The nodes that come before the cell's own first node.
pub(super) const BEFORE: usize = NODES / 2 - 1;

type Row = [f64; NODES];

/// `BASIS[power][node]`: Lagrange's polynomial of each node, in the position θ within the cell.
const BASIS: [Row; NODES] = {
    let by_node = lagrange([-5.0, -4.0, -3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    let (mut basis, mut entry) = ([[0.0; NODES]; NODES], 0);
    while entry < NODES * NODES {
        basis[entry / NODES][entry % NODES] = by_node[entry % NODES][entry / NODES];
        entry += 1;
    }
    basis
};

/// `CORRECTION[power][node]`: the polynomials that [`correction`] evaluates.
const CORRECTION: [Row; NODES + 1] = {
    let mut table = [[0.0; NODES]; NODES + 1];
    // A node's weight from whole cells: in those it stood further right in the stencil.
    let mut from_earlier_cells = 0.0;
    let mut node = NODES;
    while node > 0 {
        node -= 1;
        table[0][node] = from_earlier_cells - if node <= BEFORE { 1.0 } else { 0.0 };
        let mut power = 0;
        while power < NODES {
            table[power + 1][node] = BASIS[power][node] / (power + 1) as f64;
            from_earlier_cells += table[power + 1][node];
            power += 1;
        }
    }
    table
};

/// What to add to the weights 1, …, 1, 0, …, 0 so that they integrate from −∞ to `theta` in the cell.
pub(super) fn correction(theta: f64) -> Row {
    let mut weights = [0.0; NODES];
    for row in CORRECTION.iter().rev() {
        for (sum, term) in lanes::groups_mut(&mut weights).iter_mut().zip(lanes::groups(row)) {
            *sum = (lanes::load(sum) * splat(theta) + lanes::load(term)).to_array();
        }
    }
    weights
}

/// Where in the cell the interpolant of `values` is zero. Its ends must differ in sign.
pub(super) fn root(values: &Row) -> f64 {
    let coefficients = BASIS.each_ref().map(|row| {
        let groups = lanes::groups(row).iter().zip(lanes::groups(values));
        lanes::sum(groups.fold(splat(0.0), |sum, (a, b)| sum + lanes::load(a) * lanes::load(b)))
    });
    let (left, right) = (values[BEFORE], values[BEFORE + 1]);
    let (mut low, mut high, mut theta) = (0.0, 1.0, left / (left - right));
    // Newton's method, with bisection whenever it would leave the bracket.
    for _ in 0..40 {
        let horner =
            |(value, slope): (f64, f64), term: &f64| (value * theta + term, slope * theta + value);
        let (value, slope) = coefficients.iter().rev().fold((0.0, 0.0), horner);
        *(if (value > 0.0) == (left > 0.0) { &mut low } else { &mut high }) = theta;
        let newton = theta - value / slope;
        if !(low..=high).contains(&newton) {
            theta = 0.5 * (low + high);
        } else if (std::mem::replace(&mut theta, newton) - newton).abs() < 1e-5 {
            break;
        }
    }
    theta
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::exp;

    #[test]
    fn corrected_weights_integrate_an_exponential_up_to_any_point() {
        let rate = 0.3;
        let at = |node: i32| exp(rate * f64::from(node));
        for theta in [0.0, 0.2, 0.5, 0.99, 1.0] {
            let plain: f64 = (-200..=0).map(at).sum();
            let added: f64 = correction(theta).iter().zip(-5..).map(|(w, node)| w * at(node)).sum();
            assert!((plain + added - exp(rate * theta) / rate).abs() < 1e-9, "at {theta}");
        }
    }

    #[test]
    fn finds_the_root_of_a_smooth_function() {
        let values = std::array::from_fn(|node| exp(0.2 * (node as f64 - 5.0)) - exp(0.2 * 0.37));
        assert!((root(&values) - 0.37).abs() < 1e-10);
    }
}
