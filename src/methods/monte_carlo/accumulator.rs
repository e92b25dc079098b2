//! Running sums, in memory that does not grow with the paths.

use serde::{Deserialize, Serialize};

use crate::math::lanes::{self, Lanes};
use crate::math::linear::{Inverse, dot, gram};
use crate::math::statistics::{mean, variance};

pub(crate) const REPLICATES: u32 = 32;

/// Martingales that start at 1: the longest bond when the product ended and when it would have, and
/// the mean of the deflators.
pub(super) type Controls = [Lanes; 3];

/// Sums over paths, lane by lane.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Sums {
    pub(super) paths: Lanes,
    pub(crate) price: Lanes,
    pub(crate) straight: Lanes,
    /// What the exercise rules' checks say that the rules added to the price.
    pub(crate) bias: Lanes,
    /// The share of steps in which a variance was cut off.
    pub(crate) truncated: Lanes,
    pub(super) controls: Controls,
    /// The paths that each decision ends.
    pub(crate) exercised: Vec<Lanes>,
    pub(crate) matured: Lanes,
    pub(crate) coupons: Vec<CouponSums>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct CouponSums {
    /// The paths on which it is paid, its rate on those, and the ones on which it reaches the target.
    pub(crate) paid: Lanes,
    pub(crate) rate: Lanes,
    pub(crate) reaches_target: Lanes,
    /// Without calls and puts, and weighted by the bond that matures with it: its rate, and the share of principal repaid.
    pub(crate) forward_rate: Lanes,
    pub(crate) forward_redemption: Lanes,
}

impl Sums {
    pub(crate) fn mean(&self, sum: Lanes) -> f64 {
        lanes::sum(sum) / lanes::sum(self.paths)
    }

    fn add(&mut self, other: &Self) {
        self.paths += other.paths;
        self.price += other.price;
        self.straight += other.straight;
        self.bias += other.bias;
        self.truncated += other.truncated;
        self.matured += other.matured;
        self.exercised.resize(other.exercised.len(), Lanes::ZERO);
        self.coupons.resize(other.coupons.len(), CouponSums::default());
        let lists = self.controls.iter_mut().chain(&mut self.exercised);
        lists
            .zip(other.controls.iter().chain(&other.exercised))
            .for_each(|(sum, other)| *sum += *other);
        for (sum, other) in self.coupons.iter_mut().zip(&other.coupons) {
            sum.paid += other.paid;
            sum.rate += other.rate;
            sum.reaches_target += other.reaches_target;
            sum.forward_rate += other.forward_rate;
            sum.forward_redemption += other.forward_redemption;
        }
    }
}

pub(crate) struct Accumulator {
    pub(crate) replicates: Vec<Sums>,
}

fn unfair_miss(control: &[f64]) -> Option<f64> {
    let error = (variance(control) / f64::from(REPLICATES - 1)).sqrt();
    Some((mean(control) - 1.0).abs())
        .filter(|miss| *miss > 0.02 && (*miss > 3.5 * error || *miss > 0.5))
}

impl Accumulator {
    pub(crate) fn new() -> Self {
        Self { replicates: vec![Sums::default(); REPLICATES as usize] }
    }

    pub(crate) fn add(&mut self, replicate: u32, sums: &Sums) {
        self.replicates[replicate as usize].add(sums);
    }

    /// Each replicate's mean of one of the sums.
    pub(crate) fn means(&self, of: &dyn Fn(&Sums) -> Lanes) -> Vec<f64> {
        self.replicates.iter().map(|sums| sums.mean(of(sums))).collect()
    }

    /// How far the mean of the worst control is from 1, if its paths cannot be a fair sample. That happens where a bond's
    /// value lies in paths too rare to be drawn.
    pub(crate) fn unfair_miss(&self) -> Option<f64> {
        let misses =
            (0..3).filter_map(|control| unfair_miss(&self.means(&|sums| sums.controls[control])));
        misses.reduce(f64::max)
    }

    /// Each replicate's mean of the longest bond as the product ended.
    pub(crate) fn longest_bonds(&self) -> Vec<f64> {
        self.means(&|sums| sums.controls[0])
    }

    /// Takes out what the controls' own errors explain. The spread that is left is widened for the
    /// coefficients having been fitted to these same values, so that it gives the regression's standard error.
    pub(crate) fn controlled(&self, values: Vec<f64>) -> Vec<f64> {
        let (count, average) = (f64::from(REPLICATES), mean(&values));
        let (mut misses, mut columns) = (Vec::new(), Vec::new());
        for control in (0..3).map(|control| self.means(&|sums| sums.controls[control])) {
            let centre = mean(&control);
            let centred: Vec<f64> = control.iter().map(|each| each - centre).collect();
            // One that hardly varies is rounding alone.
            if dot(&centred, &centred) > 1e-22 && unfair_miss(&control).is_none() {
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
