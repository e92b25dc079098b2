//! The bonds' quadrature, with one row of values for each state.
//!
//! Just after a fixing, the value is smooth in both the rate and the new state. Just before it, the floor,
//! the cap, the target and a decision each put a kink in the rate, and each is integrated up to exactly.

use super::coupon_grid::CouponGrid;
use super::fixings::{Event, Fixings, Step};
use crate::base::{Error, ErrorCode, Result, turn};
use crate::math::lanes::WIDTH;
use crate::methods::quadrature::{Level, Pieces, Plan, Reach, Scratch, Stage, Stop, index_on};
use crate::products::LinearFormula;

/// Rates beyond this many deviations may take a coupon off its grid, where values are extended in a line.
const LIKELY: f64 = 4.0;

/// Rates times states times the kernel's width, over all stages: a few seconds' worth.
const MOST_WORK: usize = 2_000_000_000;

/// An event's terms at each node of its stage.
#[derive(Default)]
struct Terms {
    /// What passing it adds: this, and that times the state after it.
    added: Vec<f64>,
    per_state: Vec<f64>,
    /// For a decision, what exercise pays. For a fixing, what reaching the target pays beside the coupon.
    payoff: Vec<f64>,
    /// Toward a target: the coupon being fixed, for a total that grows by 1.
    per_total: Vec<f64>,
}

/// A stage, and what it needs of the others.
struct Layer<'a> {
    stage: &'a Stage,
    events: &'a [Event<'a>],
    /// The index, if there is a fixing.
    index: Vec<f64>,
    /// The states after the stage.
    states: CouponGrid,
}

fn add_multiple(sums: &mut [f64], multiple: f64, values: &[f64]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += multiple * value);
}

impl Fixings<'_> {
    pub(super) async fn price(&self, level: Level) -> Result<f64> {
        let (schedule, flows) = (self.schedule, &self.schedule.flows);
        let known_flows = |count: usize| flows[..count].iter().map(|flow| flow.value).sum::<f64>();
        if self.has_ended {
            let paid = self
                .known
                .iter()
                .zip(&schedule.coupons)
                .map(|(rate, each)| rate * each.unit_payment.value);
            let last = &schedule.coupons[self.known.len() - 1];
            return Ok(paid.sum::<f64>() + last.redemption.value + known_flows(last.flows_paid));
        }
        let stops: Vec<_> = self.events.iter().map(|event| Stop::at(event.time)).collect();
        let plan = Plan::new(&stops, schedule.end, self.factor, level, Reach::Price)?;
        let layers = self.layers(&plan, level)?;

        let (mut weighted, mut counted, mut scratch) =
            (Vec::<Vec<f64>>::new(), flows.len(), Scratch::default());
        for (number, layer) in layers.iter().enumerate().rev() {
            turn::pause().await;
            let mut later =
                vec![vec![0.0; layer.stage.grid.nodes.max(WIDTH)]; layer.states.coupons.len()];
            if let Some(next) = layers.get(number + 1) {
                let kernel = plan
                    .backward(number, self.factor.loading(schedule.end - next.stage.moments.time));
                weighted
                    .iter()
                    .zip(&mut later)
                    .for_each(|(weighted, row)| kernel.apply(weighted, row, &mut scratch));
            }
            let terms: Vec<_> = layer
                .events
                .iter()
                .rev()
                .map(|event| self.terms(event, layer.stage, &mut counted))
                .collect();
            if number == 0 {
                return Ok(self.today(layer, &terms, later[0][0])
                    + self.owed
                    + known_flows(counted));
            }
            for (row, state) in later.iter_mut().zip(&layer.states.coupons) {
                add_multiple(row, *state, &terms[0].per_state);
            }
            let states = layers[number - 1].states.coupons.iter().enumerate();
            weighted.resize(states.len(), Vec::new());
            states.for_each(|(row, state)| {
                self.before(layer, &terms, &later, row, *state).weighted(&mut weighted[row])
            });
        }
        unreachable!("the first stage is today's")
    }

    fn layers<'p>(&'p self, plan: &'p Plan, level: Level) -> Result<Vec<Layer<'p>>> {
        let (mut layers, mut attainable, mut work) =
            (Vec::<Layer>::new(), self.state..self.state, 0);
        for (number, stage) in plan.stages.iter().enumerate() {
            let events = &self.events[stage.decisions.clone()];
            let mut layer =
                Layer { stage, events, index: Vec::new(), states: CouponGrid::single(self.state) };
            if let Some((coupon, formula)) = layer.fixing() {
                let (coupon, time, grid) =
                    (&self.schedule.coupons[coupon], stage.moments.time, &stage.grid);
                layer.index = index_on(
                    coupon.index.as_ref().unwrap_or(&Default::default()),
                    grid,
                    self.factor,
                    time,
                );
                let likely = (0..grid.nodes).filter(|node| {
                    grid.state(*node).abs() <= LIKELY * stage.moments.variance.sqrt()
                });
                let likely = || likely.clone().map(|node| layer.index[node]);
                let [lowest, highest] = [
                    likely().fold(f64::INFINITY, f64::min),
                    likely().fold(f64::NEG_INFINITY, f64::max),
                ];
                // How far the coupon moves with a step of the factor, on a grid that suits a whole period.
                let middle = grid.nodes / 2;
                let slope = (formula.gearing * (layer.index[middle + 1] - layer.index[middle])
                    / grid.spacing)
                    .abs();
                let spacing = slope.max(0.1)
                    * grid
                        .spacing
                        .max(level.spacing() * self.period_deviation(stage, coupon.period.accrual));
                layer.states = match self.schedule.target {
                    Some(target) => {
                        // A stencil reaches past the floor, to totals that fall.
                        let spacing = 0.7 * spacing * coupon.period.accrual;
                        let totals = self.state - 8.0 * spacing..target.total;
                        CouponGrid::even(
                            totals.clone(),
                            (((totals.end - totals.start) / spacing) as usize).clamp(8, 1000),
                        )
                    }
                    None if formula.is_fixed() => {
                        attainable = formula.floor..formula.floor;
                        CouponGrid::single(formula.floor)
                    }
                    None => {
                        attainable = formula.rate(attainable.start, highest)
                            ..formula.rate(attainable.end, lowest);
                        // A stencil reaches seven nodes past a kink.
                        CouponGrid::new(
                            &attainable,
                            7.0 * spacing,
                            1.5 * spacing,
                            0.2 * level.spacing(),
                        )
                    }
                };
            } else if let Some(last) = layers.last() {
                layer.states = last.states.clone();
            }
            if let Some(next) = plan.stages.get(number + 1) {
                work += stage.grid.nodes
                    * layer.states.coupons.len()
                    * (plan.backward(number, 0.0).window(next.grid.nodes) + 40);
            }
            if work > MOST_WORK {
                return Err(Error::new(
                    ErrorCode::TooMuchWork,
                    "product",
                    (),
                    "fewer periods, or a looser tolerance",
                ));
            }
            layers.push(layer);
        }
        Ok(layers)
    }

    /// The factor's deviation over `years` from a stage, but no more than it has by then.
    fn period_deviation(&self, stage: &Stage, years: f64) -> f64 {
        self.factor
            .advance(&stage.moments, stage.moments.time + years)
            .step_deviation
            .min(stage.moments.variance.sqrt())
    }

    /// It takes in the known flows before `counted` that come after the event, and moves that back.
    fn terms(&self, event: &Event, stage: &Stage, counted: &mut usize) -> Terms {
        let (schedule, flows, mut terms) = (self.schedule, &self.schedule.flows, Terms::default());
        let (kept, ending) = match event.step {
            Step::Decision(number) => (
                schedule.decisions[number].during_notice.clone(),
                schedule.decisions[number].payoff,
            ),
            Step::Fixing(number, _) => {
                let paid = schedule.coupons[number].flows_paid;
                (paid.min(*counted)..paid, schedule.coupons[number].redemption)
            }
        };
        stage.tabulate(
            self.factor,
            &flows[kept.start..std::mem::replace(counted, kept.start).max(kept.start)],
            &mut terms.added,
        );
        stage.tabulate(self.factor, flows[kept].iter().chain([&ending]), &mut terms.payoff);
        (terms.per_state, terms.per_total) =
            (vec![0.0; terms.added.len()], vec![0.0; terms.added.len()]);
        for claim in &event.claims {
            let (mut unit, per_total) = (Vec::new(), 1.0 / claim.coupon.period.accrual);
            stage.tabulate(self.factor, [&claim.flow], &mut unit);
            match (self.known.get(claim.number), schedule.target) {
                (Some(rate), _) => add_multiple(&mut terms.added, *rate, &unit),
                (None, None) => add_multiple(&mut terms.per_state, 1.0, &unit),
                (None, Some(target)) if claim.number + 1 == schedule.coupons.len() => {
                    add_multiple(&mut terms.added, target.total * per_total, &unit);
                    add_multiple(&mut terms.per_state, -per_total, &unit);
                }
                (None, Some(_)) => add_multiple(&mut terms.per_total, per_total, &unit),
            }
        }
        terms
    }

    /// The value before the decisions that nothing random precedes.
    fn today(&self, layer: &Layer, terms: &[Terms], later: f64) -> f64 {
        layer.events.iter().rev().zip(terms).fold(later, |later, (event, terms)| {
            let (held, payoff) =
                (later + terms.added[0] + self.state * terms.per_state[0], terms.payoff[0]);
            match event.step {
                Step::Decision(number)
                    if self.schedule.decisions[number].gain(held, payoff) > 0.0 =>
                {
                    payoff
                }
                _ => held,
            }
        })
    }

    /// The value just before a stage, for the `row`th state. `later` has a row for each state after it.
    fn before(
        &self,
        layer: &Layer,
        terms: &[Terms],
        later: &[Vec<f64>],
        row: usize,
        state: f64,
    ) -> Pieces {
        let mut value = match (layer.fixing(), self.schedule.target) {
            (None, _) => Pieces::smooth(later[row].clone()),
            (Some((_, formula)), None) => {
                layer.by_coupon(&formula, state, |rate| layer.states.along(later, rate))
            }
            (Some((number, formula)), Some(_)) => {
                let accrual = self.schedule.coupons[number].period.accrual;
                layer.by_coupon(&formula, state, |rate| {
                    layer.states.along(later, |node| state + accrual * rate(node))
                })
            }
        };
        for (passed, (event, terms)) in layer.events.iter().rev().zip(terms).enumerate() {
            value.add(&terms.added);
            match (event.step, self.schedule.target) {
                (Step::Decision(number), _) => {
                    if passed > 0 {
                        value.add(
                            &terms.per_state.iter().map(|each| state * each).collect::<Vec<_>>(),
                        );
                    }
                    let gain = |node: usize, held, _: &_| {
                        self.schedule.decisions[number].gain(held, terms.payoff[node])
                    };
                    value.replace(Some(number), &terms.payoff, gain, |_| ());
                }
                (Step::Fixing(number, formula), Some(target)) => {
                    let (accrual, left) =
                        (self.schedule.coupons[number].period.accrual, target.total - state);
                    let paid = |rate: &dyn Fn(usize) -> f64| {
                        terms
                            .per_total
                            .iter()
                            .enumerate()
                            .map(|(node, unit)| accrual * rate(node) * unit)
                            .collect()
                    };
                    value.add_pieces(&layer.by_coupon(&formula, state, paid));
                    let mut repaid = terms.payoff.clone();
                    add_multiple(&mut repaid, left, &terms.per_total);
                    value.replace(
                        None,
                        &repaid,
                        |node, _, _| accrual * formula.unbounded(state, layer.index[node]) - left,
                        |_| (),
                    );
                }
                (Step::Fixing(..), None) => {}
            }
        }
        value
    }
}

impl Layer<'_> {
    fn fixing(&self) -> Option<(usize, LinearFormula)> {
        self.events.iter().find_map(|event| match event.step {
            Step::Fixing(number, formula) => Some((number, formula)),
            Step::Decision(_) => None,
        })
    }

    /// What `values` makes of the coupon at each node, cut at the floor and the cap.
    fn by_coupon(
        &self,
        formula: &LinearFormula,
        last: f64,
        values: impl Fn(&dyn Fn(usize) -> f64) -> Vec<f64>,
    ) -> Pieces {
        let unbounded = |node: usize| formula.unbounded(last, self.index[node]);
        let mut pieces = Pieces::smooth(values(&unbounded));
        for (limit, sign) in [(formula.floor, 1.0), (formula.cap, -1.0)] {
            let excess = |node: usize| sign * (limit - unbounded(node));
            if (0..self.index.len()).any(|node| excess(node) > 0.0) {
                pieces.replace(None, &values(&|_| limit), |node, _, _| excess(node), |_| ());
            }
        }
        pieces
    }
}
