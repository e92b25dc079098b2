//! Running sums, in memory that does not grow with the paths.

use super::claims::Event;
use super::simulation::Outcome;
use crate::math::lanes::{Lanes, splat};
use crate::math::linear::{Inverse, dot, gram};
use crate::math::statistics::mean;

pub(crate) const REPLICATES: u32 = 32;
pub(super) const CONTROLS: usize = 3;

/// The sums are of paths, prices, straight prices, cut-off variances and controls, and then each stop's.
const PER_PATH: usize = 4 + CONTROLS;

/// The chances that the claim is held, exercised and ends by its terms, and its coupon if held.
const PER_STOP: usize = 4;

/// Each replicate's sums.
pub(crate) struct Tally(Vec<Vec<f64>>);

impl Tally {
    pub(super) fn blank(stops: usize) -> Vec<Lanes> {
        vec![splat(0.0); PER_PATH + PER_STOP * stops]
    }

    pub(super) fn add_stop(
        sums: &mut [Lanes],
        stop: usize,
        event: &Event,
        [held, exercised]: [Lanes; 2],
    ) {
        for (sum, value) in sums[PER_PATH + PER_STOP * stop..].iter_mut().zip([
            held,
            exercised,
            held * event.ended,
            held * event.coupon,
        ]) {
            *sum += value;
        }
    }

    pub(super) fn add_path(
        sums: &mut [Lanes],
        outcome: &Outcome,
        straight: Lanes,
        truncated: Lanes,
    ) {
        for (sum, value) in sums
            .iter_mut()
            .zip([splat(1.0), outcome.price, straight, truncated].iter().chain(&outcome.controls))
        {
            *sum += *value;
        }
    }

    pub(crate) fn new() -> Self {
        Self(vec![Vec::new(); REPLICATES as usize])
    }

    pub(crate) fn add(&mut self, replicate: u32, sums: &[f64]) {
        let totals = &mut self.0[replicate as usize];
        totals.resize(sums.len(), 0.0);
        totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
    }

    fn means(&self, index: usize) -> Vec<f64> {
        self.0.iter().map(|sums| sums[index] / sums[0]).collect()
    }

    /// Each replicate's price, and its straight price.
    pub(crate) fn prices(&self, with_controls: bool) -> [Vec<f64>; 2] {
        [1, 2].map(|index| {
            if with_controls { self.controlled(self.means(index)) } else { self.means(index) }
        })
    }

    pub(crate) fn truncated_share(&self) -> f64 {
        mean(&self.means(3))
    }

    /// For each replicate, the chances that the claim is held to this stop, is exercised there and
    /// ends there by its terms, and its mean coupon, counting none where it is not held.
    pub(crate) fn at_stop(&self, stop: usize) -> [Vec<f64>; PER_STOP] {
        std::array::from_fn(|offset| self.means(PER_PATH + PER_STOP * stop + offset))
    }

    /// Takes out what the controls' own errors explain. The spread that is left is widened for the
    /// coefficients having been fitted to these same values, so that it gives the regression's standard error.
    fn controlled(&self, values: Vec<f64>) -> Vec<f64> {
        let (count, average) = (f64::from(REPLICATES), mean(&values));
        let (mut misses, mut columns) = (Vec::new(), Vec::new());
        for control in (0..CONTROLS).map(|control| self.means(4 + control)) {
            let centre = mean(&control);
            let centred: Vec<f64> = control.iter().map(|each| each - centre).collect();
            // One that hardly varies is rounding alone.
            if dot(&centred, &centred) > 1e-22 {
                misses.push(centre - 1.0);
                columns.push(centred);
            }
        }
        let inverse = Inverse::of(&gram(&columns));
        let centred: Vec<f64> = values.iter().map(|value| value - average).collect();
        let slopes =
            inverse.times(&columns.iter().map(|column| dot(column, &centred)).collect::<Vec<_>>());
        let widening = ((count - 1.0) / (count - 1.0 - columns.len() as f64)
            * (1.0 + count * dot(&misses, &inverse.times(&misses))))
        .sqrt();
        let explained = |replicate: usize| {
            columns
                .iter()
                .zip(&slopes)
                .map(|(column, slope)| slope * column[replicate])
                .sum::<f64>()
        };
        let estimate = average - dot(&slopes, &misses);
        centred
            .iter()
            .enumerate()
            .map(|(replicate, value)| estimate + widening * (value - explained(replicate)))
            .collect()
    }
}
