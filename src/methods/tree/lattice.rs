//! The tree's nodes and branches, fitted to the curve.

use super::Steps;
use super::cells::Cells;
use crate::base::{Error, ErrorCode, Result, turn};
use crate::market::DiscountCurve;
use crate::math::lanes::{self, splat};
use crate::math::{exp, ln};
use crate::models::{Factor, Moments, ShortRate};

/// A branch stays positive while the mean is within √(2/3) = 1 − 0.184 nodes of its middle child.
const EDGE: f64 = 0.184;

/// A multinomial node branches this many standard deviations each way.
const CUTOFF: f64 = 5.0;

/// Nodes beyond this many standard deviations are left out.
const WIDTH: f64 = 7.0;

/// The most nodes that one pass may visit: about ten seconds' worth.
const MOST_WORK: f64 = 1e9;

#[derive(Clone, Debug)]
pub(in crate::methods) struct Layer {
    pub(in crate::methods) moments: Moments,
    spacing: f64,
    /// The nodes run from `−edge` to `edge`.
    edge: usize,
    /// What the fit adds to each node's rate, times the step to the next layer. If the rate is
    /// lognormal it multiplies.
    level: f64,
}

impl Layer {
    pub(in crate::methods) fn nodes(&self) -> usize {
        2 * self.edge + 1
    }

    /// The factor at a position counted from the lowest node.
    fn state(&self, position: f64) -> f64 {
        (position - self.edge as f64) * self.spacing
    }

    fn after(&self, moments: Moments, measure_shift: f64, steps: Steps) -> Self {
        if moments.step_deviation == 0.0 {
            return Self { moments, spacing: self.spacing * moments.decay, ..*self };
        }
        let (spacing, spread) = match steps {
            Steps::Trinomial { .. } => (moments.step_deviation * 3f64.sqrt(), EDGE),
            Steps::Multinomial { density } => (moments.step_deviation / density, CUTOFF * density),
        };
        let highest_mean = moments.decay * self.edge as f64 * self.spacing / spacing;
        let probable = (WIDTH + measure_shift) * moments.variance.sqrt() / spacing;
        // A tree's edge turns inward as soon as it can. With even steps that is past 0.184/(aΔ).
        let edge = (highest_mean + spread).min(probable).ceil() as usize;
        Self { moments, spacing, edge, level: 0.0 }
    }
}

pub(in crate::methods) struct Lattice<'a> {
    curve: &'a DiscountCurve,
    /// `None` if the rate is lognormal.
    gaussian: Option<&'a Factor>,
    steps: Steps,
    pub(in crate::methods) layers: Vec<Layer>,
}

impl<'a> Lattice<'a> {
    /// With a layer today and at each of `times`.
    pub(in crate::methods) async fn new(
        curve: &'a DiscountCurve,
        times: Vec<f64>,
        model: &'a ShortRate,
        steps: Steps,
    ) -> Result<Self> {
        let end = times.last().copied().unwrap_or(0.0);
        let mut layers =
            vec![Layer { moments: Moments::default(), spacing: 0.0, edge: 0, level: 0.0 }];
        for moments in model.factor.on_grid(times.into_iter()) {
            let measure_shift =
                if model.is_lognormal { 0.0 } else { model.factor.log_deviation(&moments, end)?.0 };
            layers.push(layers[layers.len() - 1].after(moments, measure_shift, steps));
        }
        let mut lattice =
            Self { curve, gaussian: (!model.is_lognormal).then_some(&model.factor), steps, layers };
        lattice.check_work(0.0)?;
        lattice.fit().await?;
        Ok(lattice)
    }

    pub(in crate::methods) fn branches_per_node(&self) -> usize {
        match self.steps {
            Steps::Trinomial { .. } => 3,
            Steps::Multinomial { density } => (2.0 * CUTOFF * density) as usize + 1,
        }
    }

    /// Refuses a lattice whose two passes, with visits to `more` nodes, would take too long.
    pub(super) fn check_work(&self, more: f64) -> Result<()> {
        let nodes: f64 = self.layers.iter().map(|layer| layer.nodes() as f64).sum();
        if (2.0 * nodes + more) * self.branches_per_node() as f64 > 3.0 * MOST_WORK {
            let accepted = "fewer steps or nodes, fewer exercise dates or a shorter notice period";
            return Err(Error::new(ErrorCode::TooMuchWork, "method", (), accepted));
        }
        Ok(())
    }

    /// Forward induction: each layer's level makes the tree price the next layer's zero bond.
    async fn fit(&mut self) -> Result<()> {
        let mut state_prices = vec![1.0];
        for index in 0..self.layers.len() - 1 {
            turn::pause().await;
            let target = self.curve.discount(self.layers[index + 1].moments.time);
            if self.gaussian.is_none() {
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
        check_forward(self.curve, layer.moments.time, next.moments.time)?;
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
    pub(in crate::methods) fn layer_at(&self, time: f64) -> usize {
        self.layers.partition_point(|layer| layer.moments.time < time).min(self.layers.len() - 1)
    }

    pub(in crate::methods) fn short_rate(&self, index: usize, position: f64) -> f64 {
        let layer = &self.layers[index];
        if self.gaussian.is_none() {
            let start = index.min(self.layers.len() - 2);
            let step = self.layers[start + 1].moments.time - self.layers[start].moments.time;
            return self.layers[start].level / step * exp(layer.state(position));
        }
        self.curve.forward(layer.moments.time) + layer.moments.mean + layer.state(position)
    }

    /// Under Hull-White, each node's price of the bond that matures at `maturity`, over today's forward one.
    pub(super) fn bond_prices(
        &self,
        index: usize,
        maturity: f64,
    ) -> Option<impl Iterator<Item = f64>> {
        let (layer, factor) = (&self.layers[index], self.gaussian?);
        let loading = factor.loading(maturity - layer.moments.time);
        let lowest = layer.moments.mean + layer.state(0.0) + 0.5 * loading * layer.moments.variance;
        let prices = lanes::exponentials(1.0, (-loading * lowest, -loading * layer.spacing));
        Some(prices.flat_map(|lanes| lanes.to_array()))
    }

    /// Discounts each node's value over the step that starts at layer `index`.
    fn discount(&self, index: usize, values: &mut Vec<f64>) {
        let (layer, loading) = (&self.layers[index], self.layers[index + 1].moments.loading);
        values.resize(lanes::padded(layer.nodes()), 0.0);
        if self.gaussian.is_none() {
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

    /// Gives `visit` each node of layer `index`, its lowest child, and the chances of its children.
    #[inline(always)]
    pub(in crate::methods) fn each_node(
        &self,
        index: usize,
        visit: &mut impl FnMut(usize, usize, &[f64]),
    ) {
        let (from, to) = (&self.layers[index], &self.layers[index + 1]);
        match self.steps {
            _ if to.moments.step_deviation == 0.0 => {
                (0..from.nodes()).for_each(|node| visit(node, node, &[1.0]))
            }
            Steps::Trinomial { .. } => self
                .branches(index)
                .enumerate()
                .for_each(|(node, (child, chances))| visit(node, child, &chances)),
            Steps::Multinomial { density } => {
                let (mut cells, last) = (Cells::new(density), (to.nodes() - 1) as f64);
                for node in 0..from.nodes() {
                    let mean = (to.edge as f64
                        + to.moments.decay * from.state(node as f64) / to.spacing)
                        .clamp(0.0, last);
                    let first = (mean - CUTOFF * density + 0.5) as usize;
                    let end = (mean + CUTOFF * density + 0.5).min(last) as usize + 1;
                    visit(node, first, cells.chances(first as f64 - mean, end - first));
                }
            }
        }
    }

    /// Each node's discount factor over the step that starts at layer `index`.
    pub(in crate::methods) fn discounts(&self, index: usize) -> Vec<f64> {
        let mut discounts = vec![1.0; self.layers[index].nodes()];
        self.discount(index, &mut discounts);
        discounts
    }

    /// The values at layer `index` of those at the next layer.
    pub(super) fn roll_back(&self, index: usize, later: &[f64]) -> Vec<f64> {
        let mut values = Vec::with_capacity(lanes::padded(self.layers[index].nodes()));
        self.each_node(index, &mut |_, child, chances| {
            values.push(
                chances
                    .iter()
                    .zip(&later[child..][..chances.len()])
                    .map(|(chance, value)| chance * value)
                    .sum(),
            )
        });
        self.discount(index, &mut values);
        values
    }

    /// Where the weights on layer `index` arrive at the next layer.
    pub(super) fn spread(&self, index: usize, weights: &[f64]) -> Vec<f64> {
        let mut arrived = vec![0.0; self.layers[index + 1].nodes()];
        self.each_node(index, &mut |node, child, chances| {
            arrived[child..][..chances.len()]
                .iter_mut()
                .zip(chances)
                .for_each(|(sum, chance)| *sum += chance * weights[node]);
        });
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The edges that the callable-zero paper reports for its monthly trees.
    #[test]
    fn the_edge_is_the_first_node_past_0_184_over_reversion_per_step() {
        for (reversion, edge) in [(1.2877, 2), (0.7097, 4), (0.3431, 7), (0.1666, 14), (0.0571, 39)]
        {
            let months = (1..=348).map(|month| f64::from(month) / 12.0);
            let today = Layer { moments: Moments::default(), spacing: 0.0, edge: 0, level: 0.0 };
            let moments = Factor::new(reversion, vec![(0.0, 0.0016)]).on_grid(months);
            assert_eq!(
                moments
                    .into_iter()
                    .fold(today, |layer, next| layer.after(next, 0.0, Steps::TREE_BY_PERIODS))
                    .edge,
                edge
            );
        }
    }
}
