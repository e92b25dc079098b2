use super::{Claim, Event, Memory, Milestone, Route, Sight};
use crate::math::lanes::{Lanes, splat};
use crate::methods::Timeline;
use crate::methods::timeline::Flow;
use crate::time::Date;

/// Stops today and at each decision. The flows until the next are valued there in closed form, which
/// is quicker and less noisy than stopping for each.
pub(crate) struct BondClaim {
    route: Route,
    /// For each stop, today's values of the flows on exercise, and then of those until the next stop.
    values: Vec<[Vec<f64>; 2]>,
}

impl BondClaim {
    pub(crate) fn new(timeline: &Timeline, today: Date) -> Self {
        let Timeline { flows, decisions, curve, end, .. } = timeline;
        let (mut route, mut values) = (Route::default(), Vec::new());
        let paid_before = |decision: usize| {
            decisions.get(decision).map_or(flows.len(), |next| next.during_notice.start)
        };
        let mut stop = |milestone, time: f64, on_exercise: Vec<Flow>, until_next: &[Flow]| {
            let short = (time + 0.25).min(end.max(time + 1e-3));
            route.push(curve, milestone, (time, *end), (short, short - time));
            let looked_at = &mut route.itinerary.stops[values.len()].maturities;
            looked_at.extend(on_exercise.iter().chain(until_next).map(|flow| flow.time.max(time)));
            values.push(
                [&on_exercise[..], until_next]
                    .map(|flows| flows.iter().map(|flow| flow.value).collect()),
            );
        };
        stop(
            Milestone { date: today, repaid: 0.0, right: None },
            0.0,
            Vec::new(),
            &flows[..paid_before(0)],
        );
        for (index, decision) in decisions.iter().enumerate() {
            let (right, notice) = (decision.right, decision.during_notice.clone());
            let milestone = Milestone {
                date: right.due,
                repaid: decision.payoff.time,
                right: Some(right.side),
            };
            stop(
                milestone,
                decision.time,
                [&flows[notice.clone()], &[decision.payoff]].concat(),
                &flows[notice.start..paid_before(index + 1)],
            );
        }
        // The last stop only pays, and lets the controls see the bond through.
        stop(Milestone { date: today, repaid: *end, right: None }, *end, Vec::new(), &[]);
        route.itinerary.payment_times = timeline.payment_times.clone();
        Self { route, values }
    }
}

impl Claim for BondClaim {
    fn route(&self) -> &Route {
        &self.route
    }

    fn step(&self, stop: usize, sight: &Sight, [owed, _]: &mut Memory) -> Event {
        let worth = |values: &[f64], bonds: &[Lanes]| {
            values
                .iter()
                .zip(bonds)
                .fold(splat(0.0), |sum, (value, bond)| sum + splat(*value) * *bond)
        };
        let ([on_exercise, until_next], bonds) =
            (&self.values[stop], &sight.bonds[Route::USUAL_BONDS..]);
        let [short, swap] = self.route.rates(stop, sight.bonds);
        Event {
            paid: std::mem::replace(owed, worth(until_next, &bonds[on_exercise.len()..])),
            exit: worth(on_exercise, bonds),
            features: [short, swap, splat(0.0)],
            ..Event::default()
        }
    }
}
