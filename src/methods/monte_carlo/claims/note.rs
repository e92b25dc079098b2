use super::days_in_range::Bridge;
use super::{Claim, Event, FEATURES, Memory, Milestone, Route, Sight};
use crate::market::Snapshot;
use crate::math::lanes::{Lanes, splat};
use crate::methods::NoteTimeline;
use crate::products::{Side, Watch};

/// Stops today and as each period ends. It remembers what the rule carries, and the last floating rate.
pub(crate) struct NoteClaim {
    route: Route,
    timeline: NoteTimeline,
}

impl NoteClaim {
    pub(crate) fn new(timeline: NoteTimeline, market: &Snapshot) -> Self {
        let (mut route, end) = (Route::default(), timeline.end());
        let ends =
            timeline.spans.iter().map(|span| (span.date, span.call_value.map(|_| Side::Call)));
        for (date, right) in [(market.date, None)].into_iter().chain(ends) {
            let (time, (deposit_end, accrual)) = (market.time(date), timeline.note.deposit(date));
            route.push(
                &market.curve,
                Milestone { date, repaid: time, right },
                (time, end),
                (market.time(deposit_end), accrual),
            );
        }
        route
            .itinerary
            .payment_times
            .push(market.time(timeline.note.deposit(timeline.note.maturity()).0));
        Self { route, timeline }
    }

    /// The share of the period's days in range, from the floating rate at its two ends.
    fn share(
        &self,
        stop: usize,
        range: (f64, f64),
        [start, end, stake]: [Lanes; 3],
        sight: &Sight,
    ) -> Lanes {
        let span = &self.timeline.spans[stop - 1];
        let (shift, variances) = sight.paths.wander(stop, sight.state, span.accrual);
        let so_far = if stop == 1 { self.timeline.position.share_so_far } else { 0.0 };
        let share = |lane: usize| {
            let [start, end, stake, variance] =
                [start, end, stake, variances].map(|lanes| lanes.as_array()[lane]);
            let bridge = Bridge {
                range,
                shift,
                days: span.days_left,
                variance: variance * (span.end - span.start),
            };
            let inside = if stake > 0.0 {
                bridge.days_inside(start, end, || sight.dice.stream(4 * stop + lane))
            } else {
                0
            };
            so_far + f64::from(inside) / f64::from(span.days)
        };
        Lanes::from_array(std::array::from_fn(share))
    }
}

impl Claim for NoteClaim {
    fn route(&self) -> &Route {
        &self.route
    }

    fn features(&self) -> usize {
        FEATURES
    }

    fn start(&self) -> Memory {
        [splat(self.timeline.position.carried), splat(0.0)]
    }

    fn step(&self, stop: usize, sight: &Sight, [carried, last_rate]: &mut Memory) -> Event {
        let (NoteTimeline { note, spans, position }, [rate, swap]) =
            (&self.timeline, self.route.rates(stop, sight.bonds));
        let (start, rule) = (std::mem::replace(last_rate, rate), &note.rule);
        let mut event = Event { features: [rate, swap, *carried], ..Event::default() };
        let Some(span) = stop.checked_sub(1).map(|index| &spans[index]) else { return event };
        let Some(period) = span.period else { return event };

        event.coupon = if let Some((coupon, next)) = position.known.filter(|_| stop == 1) {
            *carried = splat(next);
            splat(coupon)
        } else {
            let watched = match rule.watches(period) {
                Watch::Nothing | Watch::Start => start,
                Watch::End => rate,
                Watch::Range(lower, upper) => self.share(
                    stop,
                    (lower, upper),
                    [start, rate, rule.outlook(period, start, *carried)],
                    sight,
                ),
            };
            rule.pay(period, span.accrual, watched, carried)
        };
        let principal = if stop == spans.len() {
            splat(1.0)
        } else {
            event.features[2] = rule.outlook(period + 1, rate, *carried);
            event.ended = rule.has_ended(*carried);
            event.ended
        };
        event.paid = (splat(span.value) * (event.coupon * splat(span.accrual) + principal)
            + splat(span.recovery))
            * sight.bonds[0];
        event.exit = splat(span.call_value.unwrap_or(0.0)) * sight.bonds[0];
        event
    }
}
