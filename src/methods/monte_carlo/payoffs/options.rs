use super::{EventSchedule, MarketState, PathState, Payoff};
use crate::math::lanes::splat;
use crate::methods::european::ZeroOption;
use crate::models::{BondHandle, ObservationDate};

/// Its dates are today and each expiry.
pub(crate) struct OptionPayoff {
    events: EventSchedule,
    options: Vec<ZeroOption>,
}

impl OptionPayoff {
    pub(crate) fn new(options: Vec<ZeroOption>) -> Self {
        let (mut events, end) = (EventSchedule::default(), options[options.len() - 1].maturity);
        let expiries =
            options.iter().map(|option| ObservationDate::new(option.expiry, option.maturity));
        for mut date in [ObservationDate::new(0.0, 0.0)].into_iter().chain(expiries) {
            events.longest_bonds.push(date.bond(end));
            events.grid.tenor_times.push(date.time);
            events.grid.dates.push(date);
        }
        events.grid.tenor_times.push(end);
        Self { events, options }
    }
}

impl Payoff for OptionPayoff {
    fn events(&self) -> &EventSchedule {
        &self.events
    }

    fn observe(&self, date: usize, MarketState { bonds, .. }: &MarketState, state: &mut PathState) {
        let Some(option) = self.options[..date].last() else { return };
        let excess = splat(option.bond) * bonds[BondHandle::DEPOSIT]
            - splat(option.strike) * bonds[BondHandle::DEFLATOR];
        state.cash += if option.is_call { excess } else { -excess }.fast_max(splat(0.0));
    }
}
