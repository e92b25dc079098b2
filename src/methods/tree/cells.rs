//! The chances of a multinomial node's children.

use crate::math::exp;
use crate::math::lanes::{self, INDICES, WIDTH, splat};

/// A child's chance is the normal density's integral over its cell, by Simpson's rule. With `z` the child's distance in
/// deviations and `d` the spacing, that is `φ(z)·(4 + e^(−d²/8)·(e^(zd/2) + e^(−zd/2)))`. From child to child each of the
/// three terms is a fixed bell times a geometric series, so a node takes two exponentials.
pub(super) struct Cells {
    spacing: f64,
    /// For each group of children, the three terms where the first child is at the mean.
    bells: Vec<[[f64; WIDTH]; 3]>,
    chances: Vec<f64>,
}

impl Cells {
    pub(super) fn new(density: f64) -> Self {
        Self { spacing: 1.0 / density, bells: Vec::new(), chances: Vec::new() }
    }

    /// Those of `count` children, the first of which is `offset` nodes from the mean.
    pub(super) fn chances(&mut self, offset: f64, count: usize) -> &[f64] {
        let (square, groups) = (self.spacing * self.spacing, count.div_ceil(WIDTH));
        for group in self.bells.len()..groups {
            let bell = |shift: f64| {
                let children = INDICES + splat((group * WIDTH) as f64 + shift);
                lanes::exp(splat(-0.5 * square) * children * children).to_array()
            };
            self.bells.push([-0.5, 0.0, 0.5].map(bell));
        }
        let half = exp(-0.5 * square * offset);
        let (below, above, step) = (splat(1.0 / half), splat(half), half * half);
        let mut series = lanes::load(&[1.0, step, step * step, step * step * step]);
        let ratio = splat((step * step) * (step * step));
        self.chances.resize(groups * WIDTH, 0.0);
        for (chances, [low, middle, high]) in
            lanes::groups_mut(&mut self.chances).iter_mut().zip(&self.bells)
        {
            let bell = below * lanes::load(low)
                + splat(4.0) * lanes::load(middle)
                + above * lanes::load(high);
            *chances = (series * bell).to_array();
            series *= ratio;
        }
        self.chances[count..].fill(0.0);
        let scale = 1.0 / lanes::total(&self.chances);
        self.chances.iter_mut().for_each(|chance| *chance *= scale);
        &self.chances[..count]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::normal;

    #[test]
    fn are_the_normal_chances_of_the_cells() {
        for density in [3.0, 64.0] {
            let (offset, count) = (0.3 - 5.0 * density, 10 * density as usize + 1);
            for (child, chance) in Cells::new(density).chances(offset, count).iter().enumerate() {
                let below = |edge: f64| normal::cdf((child as f64 + offset + edge) / density);
                assert!((chance - (below(0.5) - below(-0.5))).abs() < 2e-6, "{density}: {child}");
            }
        }
    }
}
