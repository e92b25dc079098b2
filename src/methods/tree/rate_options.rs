//! Caps and swaptions on the tree, for a model that has no formula for them.

use super::{Lattice, Steps};
use crate::base::{Result, sort_by, turn};
use crate::market::{DiscountCurve, Optionlet, RateOption};
use crate::math::linear::dot;
use crate::math::statistics::sorted;
use crate::methods::take_gains;
use crate::models::ShortRate;

/// Times that differ by less are one.
const ROUNDING: f64 = 1e-9;

/// The coarse tree has this many steps a year.
const COARSE_STEPS: f64 = 6.0;

/// Before this many years its steps are shorter in proportion, so that an early expiry has enough nodes.
const EARLY: f64 = 4.0;

/// Prices per 100. A tree's error is in proportion to its step, so two trees are extrapolated to none.
pub(crate) fn rate_options(
    model: &ShortRate,
    curve: &DiscountCurve,
    options: &[&RateOption],
) -> Result<Vec<f64>> {
    let mut optionlets: Vec<_> = (options.iter().enumerate())
        .flat_map(|(owner, option)| option.optionlets.iter().map(move |each| (owner, each)))
        .collect();
    let end = |optionlet: &Optionlet| (optionlet.end() / ROUNDING).round();
    sort_by(&mut optionlets, |(_, each)| (end(each), each.ends.len()));
    let dates = optionlets.iter().flat_map(|(_, each)| [each.expiry, each.end()]);
    let mut dates = sorted(dates.chain([0.0]).collect());
    dates.dedup_by(|later, earlier| *later - *earlier < ROUNDING);

    let mut prices = vec![0.0; options.len()];
    for (split, weight) in [(1, -100.0), (2, 200.0)] {
        let mut times = Vec::new();
        for span in dates.windows(2) {
            let pairs_per_year = COARSE_STEPS * (EARLY / span[1]).max(1.0);
            Steps::Trinomial { pairs_per_year, split }.cut(span, &mut times);
        }
        let tree = OptionTree::new(curve, times, model)?;
        for group in optionlets.chunk_by(|a, b| end(a.1) == end(b.1)) {
            let mut legs = tree.last_payments(group[0].1);
            for &(owner, optionlet) in group {
                prices[owner] += weight * tree.price(optionlet, options[owner].strike, &mut legs);
            }
        }
    }
    Ok(prices.into_iter().map(|price| price.max(0.0)).collect())
}

struct OptionTree<'a> {
    lattice: Lattice<'a>,
    curve: &'a DiscountCurve,
    /// Today's value of 1 at each node of each layer.
    state_prices: Vec<Vec<f64>>,
    /// Each node's discount factor to the next layer.
    discounts: Vec<Vec<f64>>,
}

/// Payments, valued at the nodes of one layer.
#[derive(Clone)]
struct Leg {
    layer: usize,
    values: Vec<f64>,
    /// What is due on the layer before.
    earlier: f64,
}

/// What swaps with one end have in common, which is rolled back only once.
struct SharedLegs {
    principal: Leg,
    annuity: Leg,
    /// How many payments the annuity has so far, counted from the last.
    payments: usize,
}

impl<'a> OptionTree<'a> {
    fn new(curve: &'a DiscountCurve, times: Vec<f64>, model: &'a ShortRate) -> Result<Self> {
        let lattice = turn::finish(Lattice::new(curve, times, model, Steps::MONTHLY))?;
        let discounts: Vec<_> =
            (0..lattice.layers.len() - 1).map(|layer| lattice.discounts(layer)).collect();
        let mut state_prices = vec![vec![1.0]];
        for (layer, discounts) in discounts.iter().enumerate() {
            let discounted = state_prices[layer].iter().zip(discounts).map(|(a, b)| a * b);
            state_prices.push(lattice.spread(layer, &discounted.collect::<Vec<_>>()));
        }
        Ok(Self { lattice, curve, state_prices, discounts })
    }

    fn last_payments(&self, optionlet: &Optionlet) -> SharedLegs {
        let layer = self.lattice.layer_at(optionlet.end() - ROUNDING);
        let leg = |amount| Leg {
            layer,
            values: vec![amount; self.state_prices[layer].len()],
            earlier: 0.0,
        };
        SharedLegs { principal: leg(1.0), annuity: leg(0.0), payments: 0 }
    }

    /// Takes `leg` back to the first layer at or after `time`.
    fn roll(&self, leg: &mut Leg, time: f64) {
        for layer in (self.lattice.layer_at(time - ROUNDING)..leg.layer).rev() {
            let (due, mut values) =
                (std::mem::take(&mut leg.earlier), self.discounts[layer].clone());
            self.lattice.each_node(layer, &mut |node, child, chances| {
                let later = chances.iter().zip(&leg.values[child..]).map(|(a, b)| a * b);
                values[node] = values[node] * later.sum::<f64>() + due;
            });
            (leg.layer, leg.values) = (layer, values);
        }
    }

    /// Adds a payment that is worth `value` today. The layers around it share it, which keeps its duration.
    fn pay(&self, leg: &mut Leg, time: f64, value: f64) {
        self.roll(leg, time);
        let [before, after] = [leg.layer.saturating_sub(1), leg.layer]
            .map(|layer| self.lattice.layers[layer].moments.time);
        let early = if after - time > ROUNDING { (after - time) / (after - before) } else { 0.0 };
        let amount = (1.0 - early) * value / self.curve.discount(after);
        leg.values.iter_mut().for_each(|each| *each += amount);
        leg.earlier += early * value / self.curve.discount(before);
    }

    /// Per unit of notional. `legs` has no more than the payments after this swap's first.
    fn price(&self, optionlet: &Optionlet, strike: f64, legs: &mut SharedLegs) -> f64 {
        let time = |index: usize| optionlet.expiry + optionlet.years_to(index);
        for index in (1..optionlet.ends.len() - legs.payments).rev() {
            self.pay(&mut legs.annuity, time(index), optionlet.accrual * optionlet.ends[index]);
            self.roll(&mut legs.principal, time(index));
            legs.payments += 1;
        }
        let mut bond = legs.annuity.clone();
        bond.earlier *= strike;
        for (value, principal) in bond.values.iter_mut().zip(&legs.principal.values) {
            *value = strike * *value + principal;
        }
        self.pay(&mut bond, time(0), strike * optionlet.accrual_of(0) * optionlet.ends[0]);
        self.roll(&mut bond, optionlet.expiry);
        let gains: Vec<f64> = bond.values.iter().map(|value| 1.0 - value).collect();
        let mut payoff = vec![0.0; gains.len()];
        let (exercised, prices) =
            (take_gains(&mut payoff, &gains, 1.0), &self.state_prices[bond.layer]);
        let second_term =
            exercised.first().and_then(|nodes| second_term(nodes.start, &gains, prices));
        dot(&payoff, prices) + second_term.unwrap_or(0.0)
    }
}

/// Euler and Maclaurin's next term for a kink at `position`. Away from the money the state prices slope
/// there, and without it a price wobbles by more than extrapolation gains.
fn second_term(position: f64, gains: &[f64], state_prices: &[f64]) -> Option<f64> {
    let (first, theta) = ((position as usize).checked_sub(1)?, position.fract());
    let value = |node: usize| Some(gains.get(first + node)? * state_prices[first + node]);
    let curvature = |node: usize| Some(value(node)? - 2.0 * value(node + 1)? + value(node + 2)?);
    let at_kink = (1.0 - theta) * curvature(0)? + theta * curvature(1)?;
    Some(at_kink * theta * (1.0 - theta) * (theta - 0.5) / 6.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::market::{Compounding, Curve, FlatCurve};
    use crate::models::Factor;

    #[test]
    fn under_hull_white_it_agrees_with_jamshidian() {
        let curve = Curve::from(FlatCurve::new(0.04, Compounding::Continuous)).resolve().unwrap();
        let factor = Factor::new(0.05, vec![(2.1, 0.012), (30.0, 0.008)]);
        let option = |terms: &[(f64, f64)], strike| {
            let swap =
                |(expiry, tenor): &(f64, f64)| Optionlet::with_stub(&curve, *expiry, 1.0, *tenor);
            RateOption { optionlets: terms.iter().map(swap).collect(), strike }
        };
        // Four share an end, two of them with as many payments. The last is a cap.
        let options = [
            option(&[(0.1, 9.9)], 0.041),
            option(&[(2.1, 7.9)], 0.05),
            option(&[(2.6, 7.4)], 0.03),
            option(&[(9.75, 0.25)], 0.04),
            option(&[(10.0, 20.0)], 0.04),
            option(&[(1.0, 1.0), (2.0, 1.0), (3.0, 1.0)], 0.045),
        ];
        let model = ShortRate { factor: factor.clone(), is_lognormal: false };
        let prices = rate_options(&model, &curve, &options.each_ref()).unwrap();
        let gap = |(option, price)| price / factor.rate_option(option) - 1.0;
        let mut gaps: Vec<f64> = options.iter().zip(prices).map(gap).collect();
        // The second expires just after another date. The nodes close up there, which ripples the state prices.
        assert!(gaps.remove(1).abs() < 2e-3);
        assert!(gaps.iter().all(|gap| gap.abs() < 2e-4), "{gaps:?}");
    }
}
