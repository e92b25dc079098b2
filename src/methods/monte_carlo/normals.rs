//! The normal numbers that drive a group of four paths.

use std::collections::VecDeque;

use rand::Rng;
use rand::distr::Distribution;

use super::{Sequence, Settings};
use crate::base::sort_by;
use crate::math::lanes::{Lanes, WIDTH, splat};
use crate::math::random::{NormalTable, VectorChaCha, vector_stream};

/// Sobol points serve the dimensions that matter most, and ChaCha the rest.
const SOBOL_DIMENSIONS: usize = 64;

/// Keeps the random numbers of different uses apart.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Pricing,
    Training,
    Dual,
    Drawing,
}

/// Names a group of paths, and through that its random streams.
#[derive(Clone, Copy)]
pub(crate) struct StreamKey {
    pub(super) seed: u32,
    pub(super) purpose: Purpose,
    pub(super) sample: u32,
    pub(super) group: u32,
    /// Whether all four lanes follow the first path.
    pub(super) is_one_path: bool,
}

impl StreamKey {
    /// `channel` is under 2¹⁴. Zero drives the model.
    pub(super) fn stream(self, channel: usize) -> VectorChaCha {
        vector_stream(
            self.seed,
            (self.purpose as u64) << 62
                | (channel as u64) << 48
                | u64::from(self.sample) << 32
                | u64::from(self.group),
        )
    }
}

/// Fills with pseudo-random numbers, where with `antithetic` the last two lanes mirror the first two.
pub(in crate::methods) fn fill_plain(
    normals: &mut [Lanes],
    stream: &mut VectorChaCha,
    antithetic: bool,
) {
    let table = NormalTable::get();
    for lanes in normals {
        let [a, b] = [table.sample(stream), table.sample(stream)];
        *lanes = Lanes::from_array(if antithetic {
            [a, b, -a, -b]
        } else {
            [a, b, table.sample(stream), table.sample(stream)]
        });
    }
}

/// Sets one point of a Brownian path from two that are already set.
struct Split {
    points: [usize; 3],
    /// Of the left point, the right point and the new normal number.
    weights: [f64; 3],
}

/// Gives each step's normal numbers, by step and then by Brownian factor.
pub(super) struct Normals {
    brownian_factors: usize,
    antithetic: bool,
    /// For each Sobol dimension, its place among the numbers. Empty if all are pseudo-random.
    places: Vec<usize>,
    /// The path's end first, and then ever finer detail.
    splits: Vec<Split>,
    inverse_roots: Vec<f64>,
}

impl Normals {
    pub(super) fn new(settings: &Settings, brownian_factors: usize, durations: &[f64]) -> Self {
        let mut times = vec![0.0];
        for duration in durations {
            times.push(times[times.len() - 1] + duration.max(1e-4));
        }
        let last = durations.len();
        let mut splits =
            vec![Split { points: [0, last, 0], weights: [0.0, 0.0, times[last].sqrt()] }];
        let mut gaps = VecDeque::from([(0, last)]);
        while let Some((left, right)) = gaps.pop_front() {
            if right > left + 1 {
                let middle = (left + right) / 2;
                let (before, after, span) = (
                    times[middle] - times[left],
                    times[right] - times[middle],
                    times[right] - times[left],
                );
                splits.push(Split {
                    points: [left, middle, right],
                    weights: [after / span, before / span, (before * after / span).sqrt()],
                });
                gaps.extend([(left, middle), (middle, right)]);
            }
        }
        let mut places: Vec<usize> =
            (0..if settings.sequence == Sequence::Sobol { last * brownian_factors } else { 0 })
                .collect();
        sort_by(&mut places, |place| {
            (place / brownian_factors + 1)
                * (place % brownian_factors + 1)
                * (place % brownian_factors + 2)
        });
        places.truncate(SOBOL_DIMENSIONS);
        let inverse_roots = times.windows(2).map(|step| 1.0 / (step[1] - step[0]).sqrt()).collect();
        Self { brownian_factors, antithetic: settings.antithetic, places, splits, inverse_roots }
    }

    pub(super) fn count(&self) -> usize {
        self.brownian_factors * self.inverse_roots.len()
    }

    pub(super) fn fill(&self, key: StreamKey, normals: &mut [Lanes]) {
        fill_plain(normals, &mut key.stream(0), self.antithetic);
        if !self.places.is_empty() {
            self.place_sobol(key, normals);
            self.bridge(normals);
        }
    }

    fn place_sobol(&self, key: StreamKey, normals: &mut [Lanes]) {
        let (points, table) = (if self.antithetic { WIDTH / 2 } else { WIDTH }, NormalTable::get());
        let first = key.group * points as u32;
        // A sequence has 2¹⁶ points. After those comes a fresh scramble.
        let scramble = StreamKey { group: first >> 16, ..key }.stream(1).next_u32();
        for (set, places) in self.places.chunks(4).enumerate() {
            for lane in 0..points {
                let uniforms =
                    sobol_burley::sample_4d((first & 0xffff) + lane as u32, set as u32, scramble);
                for (place, uniform) in places.iter().zip(uniforms) {
                    // The point has 23 bits, so it is moved to the middle of its cell.
                    let normal = table.quantile(((uniform * 8_388_608.0) as u32) << 9 | 0x100);
                    let lanes = normals[*place].as_mut_array();
                    lanes[lane] = normal;
                    if self.antithetic {
                        lanes[lane + points] = -normal;
                    }
                }
            }
        }
    }

    fn bridge(&self, normals: &mut [Lanes]) {
        let mut path = vec![splat(0.0); self.inverse_roots.len() + 1];
        for factor in 0..self.brownian_factors {
            for (Split { points: [left, middle, right], weights }, level) in
                self.splits.iter().zip(normals.chunks_exact(self.brownian_factors))
            {
                path[*middle] = splat(weights[0]) * path[*left]
                    + splat(weights[1]) * path[*right]
                    + splat(weights[2]) * level[factor];
            }
            for ((step, root), normals) in path
                .windows(2)
                .zip(&self.inverse_roots)
                .zip(normals.chunks_exact_mut(self.brownian_factors))
            {
                normals[factor] = (step[1] - step[0]) * splat(*root);
            }
        }
    }
}
