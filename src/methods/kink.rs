//! An exercise decision on an even grid, without the wobble of choosing node by node.

use std::ops::Range;

/// Adds `direction` times each positive gain to its value, and returns the stretches where the gain
/// is positive, in units of nodes.
///
/// A plain choice at each node makes a price wobble as the boundary moves between nodes. The first
/// Euler-Maclaurin term for a kink at `θ` in a cell, `½·slope·(θ² − θ + ⅙)`, takes that out.
pub(crate) fn take_gains(values: &mut [f64], gains: &[f64], direction: f64) -> Vec<Range<f64>> {
    for (value, gain) in values.iter_mut().zip(gains) {
        *value += if *gain > 0.0 { direction * gain } else { 0.0 };
    }
    let slope_at = |node: usize| {
        let (below, above) = (node.saturating_sub(1), (node + 1).min(gains.len() - 1));
        (gains[above] - gains[below]).abs() / (above - below) as f64
    };
    let mut taken = Vec::new();
    let mut start = (gains[0] > 0.0).then_some(f64::NEG_INFINITY);
    for (node, cell) in gains.windows(2).enumerate() {
        if (cell[0] > 0.0) != (cell[1] > 0.0) {
            let theta = cell[0] / (cell[0] - cell[1]);
            // Blended, so that the term does not jump as the boundary passes a node.
            let slope = (1.0 - theta) * slope_at(node) + theta * slope_at(node + 1);
            let term = direction * 0.5 * slope * (theta * theta - theta + 1.0 / 6.0);
            values[node] += (1.0 - theta) * term;
            values[node + 1] += theta * term;
            match start.take() {
                Some(start) => taken.push(start..node as f64 + theta),
                None => start = Some(node as f64 + theta),
            }
        }
    }
    taken.extend(start.map(|start| start..f64::INFINITY));
    taken
}
