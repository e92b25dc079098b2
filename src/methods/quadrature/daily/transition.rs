//! One day's step, as a few weights for each node.

use std::ops::Range;

use super::timeline::Timeline;
use crate::math::interpolate::lagrange;
use crate::math::lanes::{self, INDICES, Lanes, WIDTH, splat};
use crate::math::simd::{self, Vector, Vectorised};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Carried {
    /// Backward, with discounting.
    Values,
    /// Forward, with discounting.
    StatePrices,
    /// Forward, under the risk-neutral measure.
    Chances,
}

pub(super) struct Transition<'a> {
    timeline: &'a Timeline,
    carried: Carried,
    /// The kind of step that `weights` are for.
    step: Option<usize>,
    /// For each group of nodes, those of its neighbours from the lowest up.
    weights: Vec<[f64; WIDTH]>,
}

impl<'a> Transition<'a> {
    pub(super) fn new(timeline: &'a Timeline, carried: Carried) -> Self {
        Self { timeline, carried, step: None, weights: Vec::new() }
    }

    /// Sets `nodes` of `out` to what the step into day `index` makes of `source`.
    pub(super) fn apply(
        &mut self,
        index: usize,
        source: &[f64],
        nodes: &Range<usize>,
        out: &mut [f64],
    ) {
        match self.timeline.taps {
            3 => self.with_taps::<3>(index, source, nodes, out),
            5 => self.with_taps::<5>(index, source, nodes, out),
            _ => self.with_taps::<7>(index, source, nodes, out),
        }
    }

    fn with_taps<const TAPS: usize>(
        &mut self,
        index: usize,
        source: &[f64],
        nodes: &Range<usize>,
        out: &mut [f64],
    ) {
        let day = &self.timeline.days[index];
        if self.step.replace(day.step) != Some(day.step) {
            let basis = lagrange::<TAPS>(std::array::from_fn(|tap| tap as f64 - (TAPS / 2) as f64));
            self.find_weights(day.step, basis.as_flattened());
        }
        simd::run(WeightedSums::<TAPS> {
            weights: &self.weights.as_chunks().0[nodes.start / WIDTH..],
            source: &source[nodes.start - TAPS / 2..],
            scale: if self.carried == Carried::Chances { 1.0 } else { day.discount },
            out: &mut out[nodes.clone()],
        });
    }

    /// Each neighbour's weight is the mean of its Lagrange polynomial, whose coefficients `basis` has.
    fn find_weights(&mut self, step: usize, basis: &[f64]) {
        let &Timeline { spacing, centre, nodes, taps, .. } = self.timeline;
        let step = &self.timeline.steps[step];
        let variance = step.variance / (spacing * spacing);
        // Under the measure of the bond that matures as the step ends, the factor drifts down by this.
        let (drift, loading) = match self.carried {
            Carried::Chances => (0.0, 0.0),
            _ => (step.mean / spacing, step.loading * spacing),
        };
        let weight = |from: Lanes, tap: usize| {
            let mean = from * splat(step.decay - 1.0) - splat(drift);
            let (mut sum, mut moment, mut lower) = (splat(0.0), splat(1.0), splat(0.0));
            for (power, coefficient) in basis[tap * taps..][..taps].iter().enumerate() {
                sum += splat(*coefficient) * moment;
                (moment, lower) = (mean * moment + splat(power as f64 * variance) * lower, moment);
            }
            sum * lanes::exp(splat(-loading) * from)
        };
        self.weights.clear();
        for first in (0..nodes).step_by(WIDTH) {
            let own = INDICES + splat(first as f64 - centre as f64);
            self.weights.extend((0..taps).map(|tap| match self.carried {
                Carried::Values => weight(own, tap).to_array(),
                _ => weight(own + splat(tap as f64 - (taps / 2) as f64), taps - 1 - tap).to_array(),
            }));
        }
    }
}

struct WeightedSums<'a, const TAPS: usize> {
    weights: &'a [[[f64; WIDTH]; TAPS]],
    /// From the first output's lowest neighbour on.
    source: &'a [f64],
    scale: f64,
    out: &'a mut [f64],
}

impl<const TAPS: usize> Vectorised for WeightedSums<'_, TAPS> {
    #[inline(always)]
    fn run<V: Vector>(self) {
        let (out, scale) = (lanes::groups_mut(self.out), V::splat(self.scale));
        let count = out.len();
        let weights = &self.weights[..count];
        let rows: [_; TAPS] = std::array::from_fn(|tap| &self.source[tap..].as_chunks().0[..count]);
        for group in 0..count {
            let mut sum = V::load(&weights[group][0]) * V::load(&rows[0][group]);
            for tap in 1..TAPS {
                sum = sum + V::load(&weights[group][tap]) * V::load(&rows[tap][group]);
            }
            (scale * sum).store(&mut out[group]);
        }
    }
}

/// Continues `values` in straight lines from the nodes `known` out to `wanted`.
pub(super) fn extend(values: &mut [f64], known: &Range<usize>, wanted: Range<usize>) {
    for node in (wanted.start..known.start).rev() {
        values[node] = 2.0 * values[node + 1] - values[node + 2];
    }
    for node in known.end..wanted.end {
        values[node] = 2.0 * values[node - 1] - values[node - 2];
    }
}

/// The transpose of [`extend`]: moves the masses that have `arrived` outside `known` onto its outermost nodes.
pub(super) fn fold(masses: &mut [f64], known: &Range<usize>, arrived: Range<usize>) {
    let mut fold = |node: usize, inner: usize, next: usize| {
        let mass = std::mem::take(&mut masses[node]);
        masses[inner] += 2.0 * mass;
        masses[next] -= mass;
    };
    (arrived.start..known.start).for_each(|node| fold(node, node + 1, node + 2));
    (known.end..arrived.end).rev().for_each(|node| fold(node, node - 1, node - 2));
}
