use super::{Claim, Event, Memory, Milestone, Route, Sight};
use crate::market::DiscountCurve;
use crate::math::lanes::splat;
use crate::methods::european::ZeroOption;
use crate::time::Date;

/// Stops today and at each expiry.
pub(crate) struct OptionClaim {
    route: Route,
    options: Vec<ZeroOption>,
}

impl OptionClaim {
    pub(crate) fn new(options: Vec<ZeroOption>, curve: &DiscountCurve, today: Date) -> Self {
        let (mut route, end) = (Route::default(), options.last().map_or(0.0, |last| last.maturity));
        for (time, maturity) in [(0.0, 0.0)]
            .into_iter()
            .chain(options.iter().map(|option| (option.expiry, option.maturity)))
        {
            route.push(
                curve,
                Milestone { date: today, repaid: time, right: None },
                (time, end),
                (maturity, 1.0),
            );
        }
        route.itinerary.payment_times.push(end);
        Self { route, options }
    }
}

impl Claim for OptionClaim {
    fn route(&self) -> &Route {
        &self.route
    }

    fn step(&self, stop: usize, sight: &Sight, _: &mut Memory) -> Event {
        let Some(option) = stop.checked_sub(1).map(|index| &self.options[index]) else {
            return Event::default();
        };
        let excess = splat(option.bond) * sight.bonds[1] - splat(option.strike) * sight.bonds[0];
        Event {
            paid: if option.is_call { excess } else { -excess }.fast_max(splat(0.0)),
            ..Event::default()
        }
    }
}
