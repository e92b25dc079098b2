//! The tree's nodes and branches, fitted to the curve.

use super::Steps;
use crate::base::{Error, ErrorCode, Result, sort_by};
use crate::market::DiscountCurve;
use crate::math::lanes::{self, splat};
use crate::math::{exp, ln};
use crate::methods::Timeline;
use crate::models::{Moments, ShortRate};

/// A branch stays positive while the mean is within √(2/3) = 1 − 0.184 nodes of its middle child.
const EDGE: f64 = 0.184;

/// Nodes beyond this many standard deviations are left out.
const WIDTH: f64 = 7.0;

/// The most nodes that one pass may visit: about ten seconds' worth.
const MOST_WORK: f64 = 1e9;

#[derive(Clone, Debug)]
pub(super) struct Layer {
    pub(super) moments: Moments,
    spacing: f64,
    /// The nodes run from `−edge` to `edge`.
    edge: usize,
    /// What the fit adds to each node's rate, times the step to the next layer. If the rate is
    /// lognormal it multiplies.
    level: f64,
}

impl Layer {
    pub(super) fn nodes(&self) -> usize {
        2 * self.edge + 1
    }

    /// The factor at a position counted from the lowest node.
    fn state(&self, position: f64) -> f64 {
        (position - self.edge as f64) * self.spacing
    }

    fn after(&self, moments: Moments, tilt: f64) -> Self {
        if moments.step_deviation == 0.0 {
            return Self { moments, spacing: self.spacing * moments.decay, ..*self };
        }
        let spacing = moments.step_deviation * 3f64.sqrt();
        let highest_mean = moments.decay * self.edge as f64 * self.spacing / spacing;
        let probable = (WIDTH + tilt) * moments.variance.sqrt() / spacing;
        // The edge turns inward as soon as it can. With even steps that is past 0.184/(aΔ).
        let edge = (highest_mean + EDGE).min(probable).ceil() as usize;
        Self { moments, spacing, edge, level: 0.0 }
    }
}

pub(super) struct Lattice<'a> {
    timeline: &'a Timeline,
    is_lognormal: bool,
    pub(super) layers: Vec<Layer>,
}

impl<'a> Lattice<'a> {
    pub(super) fn new(timeline: &'a Timeline, model: &'a ShortRate, steps: Steps) -> Result<Self> {
        let mut layers =
            vec![Layer { moments: Moments::default(), spacing: 0.0, edge: 0, level: 0.0 }];
        for moments in model.factor.on_grid(times(timeline, steps).into_iter()) {
            let tilt = if model.is_lognormal {
                0.0
            } else {
                timeline.log_deviation(&model.factor, &moments)?.0
            };
            layers.push(layers[layers.len() - 1].after(moments, tilt));
        }
        let mut lattice = Self { timeline, is_lognormal: model.is_lognormal, layers };
        lattice.check_work()?;
        lattice.fit()?;
        Ok(lattice)
    }

    fn check_work(&self) -> Result<()> {
        let notices = self.timeline.decisions.iter().map(|decision| {
            let (from, to) = (self.layer_at(decision.time), self.layer_at(decision.payoff.time));
            (to - from) as f64 * self.layers[from].nodes() as f64
        });
        let work = self.layers.iter().map(|layer| 2.0 * layer.nodes() as f64).chain(notices);
        if work.sum::<f64>() > MOST_WORK {
            let accepted = "fewer steps, fewer exercise dates or a shorter notice period";
            return Err(Error::new(ErrorCode::TooMuchWork, "method.stepsPerYear", (), accepted));
        }
        Ok(())
    }

    /// Forward induction: each layer's level makes the tree price the next layer's zero bond.
    fn fit(&mut self) -> Result<()> {
        let mut state_prices = vec![1.0];
        for index in 0..self.layers.len() - 1 {
            let target = self.timeline.curve.discount(self.layers[index + 1].moments.time);
            if self.is_lognormal {
                self.layers[index].level = self.lognormal_level(index, &state_prices, target)?;
                self.discount(index, &mut state_prices);
            } else {
                self.discount(index, &mut state_prices);
                let excess = state_prices.iter().sum::<f64>() / target;
                self.layers[index].level = ln(excess);
                state_prices.iter_mut().for_each(|price| *price /= excess);
            }
            state_prices = self.spread(index, &state_prices);
        }
        Ok(())
    }

    /// Solves `Σ Q·exp(−g·eˣ) = target` for `g`. The sum is convex in `g`, so Newton's method climbs
    /// to the root from zero without passing it.
    fn lognormal_level(&self, index: usize, state_prices: &[f64], target: f64) -> Result<f64> {
        let (layer, next) = (&self.layers[index], &self.layers[index + 1]);
        check_forward(&self.timeline.curve, layer.moments.time, next.moments.time)?;
        let (mut prices, mut rates) =
            (state_prices.to_vec(), vec![0.0; lanes::padded(layer.nodes())]);
        prices.resize(rates.len(), 0.0);
        lanes::with_exponential(&mut rates, 1.0, (layer.state(0.0), layer.spacing), |_, rate| rate);
        let mut level = 0.0;
        for _ in 0..200 {
            let (mut value, mut slope) = (splat(0.0), splat(0.0));
            for (price, rate) in lanes::groups(&prices).iter().zip(lanes::groups(&rates)) {
                let discounted = lanes::load(price) * lanes::exp(splat(-level) * lanes::load(rate));
                (value, slope) = (value + discounted, slope + discounted * lanes::load(rate));
            }
            let excess = lanes::sum(value) - target;
            if excess < 1e-13 * target {
                break;
            }
            level += excess / lanes::sum(slope);
        }
        Ok(level)
    }

    /// The first layer at or after `time`.
    pub(super) fn layer_at(&self, time: f64) -> usize {
        self.layers.partition_point(|layer| layer.moments.time < time).min(self.layers.len() - 1)
    }

    pub(super) fn short_rate(&self, index: usize, position: f64) -> f64 {
        let layer = &self.layers[index];
        if self.is_lognormal {
            let start = index.min(self.layers.len() - 2);
            let step = self.layers[start + 1].moments.time - self.layers[start].moments.time;
            return self.layers[start].level / step * exp(layer.state(position));
        }
        self.timeline.curve.forward(layer.moments.time) + layer.moments.mean + layer.state(position)
    }

    /// Discounts each node's value over the step that starts at layer `index`.
    fn discount(&self, index: usize, values: &mut Vec<f64>) {
        let (layer, loading) = (&self.layers[index], self.layers[index + 1].moments.loading);
        values.resize(lanes::padded(layer.nodes()), 0.0);
        if self.is_lognormal {
            let states = (layer.state(0.0), layer.spacing);
            lanes::with_exponential(values, -layer.level, states, |value, rate| {
                value * lanes::exp(rate)
            });
        } else {
            let exponent = (-layer.level - loading * layer.state(0.0), -loading * layer.spacing);
            lanes::with_exponential(values, 1.0, exponent, |value, discount| value * discount);
        }
        values.truncate(layer.nodes());
    }

    /// For each node of layer `index`, its lowest child and the chances of the three children.
    fn branches(&self, index: usize) -> impl Iterator<Item = (usize, [f64; 3])> {
        let (from, to) = (&self.layers[index], &self.layers[index + 1]);
        let (stride, edge) = (to.moments.decay * from.spacing / to.spacing, to.edge as f64);
        let lowest_mean = edge - from.edge as f64 * stride;
        (0..from.nodes() as u32).map(move |node| {
            let mean = lowest_mean + f64::from(node) * stride;
            let middle = ((mean + 0.5) as i32).clamp(1, 2 * edge as i32 - 1);
            let miss = (mean - f64::from(middle)).clamp(EDGE - 1.0, 1.0 - EDGE);
            let outer = 1.0 / 6.0 + 0.5 * miss * miss;
            (middle as usize - 1, [outer - 0.5 * miss, 1.0 - 2.0 * outer, outer + 0.5 * miss])
        })
    }

    fn is_certain(&self, index: usize) -> bool {
        self.layers[index + 1].moments.step_deviation == 0.0
    }

    /// The values at layer `index` of those at the next layer.
    pub(super) fn roll_back(&self, index: usize, later: &[f64]) -> Vec<f64> {
        let mut values = Vec::with_capacity(lanes::padded(self.layers[index].nodes()));
        if self.is_certain(index) {
            values.extend(later);
        } else {
            values.extend(self.branches(index).map(|(child, [down, middle, up])| {
                let children = &later[child..child + 3];
                down * children[0] + middle * children[1] + up * children[2]
            }));
        }
        self.discount(index, &mut values);
        values
    }

    /// Where the weights on layer `index` arrive at the next layer.
    pub(super) fn spread(&self, index: usize, weights: &[f64]) -> Vec<f64> {
        if self.is_certain(index) {
            return weights.to_vec();
        }
        let mut arrived = vec![0.0; self.layers[index + 1].nodes()];
        for ((child, chances), weight) in self.branches(index).zip(weights) {
            for (sum, chance) in arrived[child..child + 3].iter_mut().zip(chances) {
                *sum += chance * weight;
            }
        }
        arrived
    }
}

/// A lognormal rate is positive, so it cannot match a discount factor that rises.
pub(crate) fn check_forward(curve: &DiscountCurve, start: f64, end: f64) -> Result<()> {
    let forward = curve.term_rate(start, end);
    if forward < -1e-12 {
        let accepted = format!(
            "forward rates of zero or more, as Black-Karasinski needs, but this one is for {start:.2} years ahead; Hull-White allows it"
        );
        return Err(Error::new(ErrorCode::NegativeForwards, "market.curve", forward, accepted));
    }
    Ok(())
}

/// The time of each layer after today. No date is moved. Recovery is paid on the next layer, in an
/// amount that has the same value today.
fn times(timeline: &Timeline, steps: Steps) -> Vec<f64> {
    let decisions = timeline.decisions.iter();
    let mut events: Vec<_> = decisions.flat_map(|each| [each.time, each.payoff.time]).collect();
    events.extend(&timeline.payment_times);
    events.push(0.0);
    sort_by(&mut events, |time| *time);
    events.dedup();
    let mut times = Vec::new();
    for span in events.windows(2) {
        let count = steps.within(span[1] - span[0]);
        let step = (span[1] - span[0]) / count as f64;
        times.extend((1..count).map(|index| span[0] + index as f64 * step));
        times.push(span[1]);
    }
    times
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::models::Factor;

    /// The edges that the callable-zero paper reports for its monthly trees.
    #[test]
    fn the_edge_is_the_first_node_past_0_184_over_reversion_per_step() {
        for (reversion, edge) in [(1.2877, 2), (0.7097, 4), (0.3431, 7), (0.1666, 14), (0.0571, 39)]
        {
            let months = (1..=348).map(|month| f64::from(month) / 12.0);
            let today = Layer { moments: Moments::default(), spacing: 0.0, edge: 0, level: 0.0 };
            let moments = Factor::new(reversion, vec![(0.0, 0.0016)]).on_grid(months);
            assert_eq!(
                moments.into_iter().fold(today, |layer, next| layer.after(next, 0.0)).edge,
                edge
            );
        }
    }
}
