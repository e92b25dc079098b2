//! One product with its pricer. Each measure is a method of this, in a file of its own.

use crate::base::{Warning, WarningCode};
use crate::math::exp_m1;
use crate::math::roots::Search;
use crate::methods::Method;
use crate::methods::pricer::{Bump, Change, Effort, Inputs, Priced, Pricer, Prices, Unpriced};

pub(crate) struct Valuation<'a> {
    pub(crate) pricer: &'a dyn Pricer,
    /// With `spread` in them.
    pub(crate) inputs: &'a Inputs,
    /// In place of the spread that the pricer was given.
    pub(crate) spread: Option<f64>,
}

/// The input that gives a price.
#[derive(Clone, Copy)]
pub(super) struct Root {
    pub(super) value: f64,
    pub(super) error: f64,
}

pub(super) fn no_solution(what: &str) -> Warning {
    Warning::new(WarningCode::NoSolution, what, format!("No value of {what} gives that price."))
}

/// Collects only once every item is made, so that a slow pricer hears of them all in one pass.
pub(super) fn all<T>(items: impl Iterator<Item = Priced<T>>) -> Priced<Vec<T>> {
    items.collect::<Vec<_>>().into_iter().collect()
}

/// `None` where a change was refused for a reason that `is_tolerated`.
pub(super) fn unless_refused<T>(
    found: Priced<T>,
    is_tolerated: impl Fn(&crate::Error) -> bool,
) -> Priced<Option<T>> {
    match found {
        Err(Unpriced::Refused(error)) if is_tolerated(&error) => Ok(None),
        found => found.map(Some),
    }
}

impl Valuation<'_> {
    pub(crate) fn bump(&self, change: Change) -> Bump {
        Bump { spread: self.spread, change, is_cut_sooner: false }
    }

    pub(crate) fn price(&self, change: Change) -> Priced<Prices> {
        self.price_under(&self.bump(change), Effort::WithError)
    }

    /// The pricer's prices, whose errors also cover a perpetual's cut-off.
    pub(super) fn price_under(&self, bump: &Bump, effort: Effort) -> Priced<Prices> {
        let prices = self.pricer.price(bump, effort);
        if effort == Effort::ValueOnly
            || !self.inputs.security().is_ok_and(|(bond, _)| bond.is_perpetual)
        {
            return prices;
        }
        let earlier = Bump { is_cut_sooner: true, ..bump.clone() };
        let sooner = self.pricer.price(&earlier, Effort::ValueOnly);
        let (mut prices, sooner, earlier) = (prices?, sooner?, self.inputs.bumped(&earlier)?);
        // What a cut changes falls with the discount factor, and so the gaps are a geometric series. It is doubled.
        let rate = earlier.security()?.1.tail.map_or(0.0, |tail| tail.discount_rate);
        let multiple = 2.0 / exp_m1(rate * (self.inputs.end() - earlier.end())).min(2.0);
        prices.dirty.cut_off = multiple * (prices.dirty.value() - sooner.dirty.value());
        prices.error += prices.dirty.cut_off.abs();
        prices.straight_error += multiple * (prices.straight - sooner.straight).abs();
        Ok(prices)
    }

    /// A doubt where a perpetual's cut-off leaves more than the tolerance, or by default more than 0.1.
    pub(crate) fn doubt_of_cut_off(prices: &Prices, method: Option<&Method>) -> Option<Warning> {
        let (error, message) =
            (prices.dirty.cut_off.abs(), "Much of this perpetual's value lies past its cut-off.");
        let tolerance =
            if let Some(Method::Quadrature(settings)) = method { settings.tolerance } else { None };
        (error > tolerance.unwrap_or(0.1)).then(|| {
            Warning::new(
                WarningCode::PerpetualCutOff,
                "product.perpetual",
                format!("{message} That leaves an error of {error:.1e}."),
            )
        })
    }

    /// The input at which the dirty price is `target`, where `bump` applies that input.
    pub(super) fn solve(
        &self,
        mut search: Search,
        target: f64,
        bump: &dyn Fn(f64) -> Bump,
    ) -> Priced<Option<Root>> {
        let (mut near_enough, mut nudge) = (0.0, 0.1 * search.step.abs());
        if !self.pricer.is_smooth() {
            // Such a price jumps a little, and each try is slow.
            near_enough =
                0.02 * self.pricer.price(&self.bump(Change::None), Effort::WithError)?.error;
            nudge = search.step.abs();
            search.tolerance = search.tolerance.max(1e-5 * search.step.abs());
        }
        let miss = |input| {
            self.pricer
                .price(&bump(input), Effort::ValueOnly)
                .map(|prices| prices.dirty.value() - target)
        };
        let found = search.solve(&mut |input| {
            miss(input).map(|miss| if miss.abs() <= near_enough { 0.0 } else { miss })
        })?;
        let Some(value) = found else { return Ok(None) };
        let error = self.price_under(&bump(value), Effort::WithError)?.error;
        nudge *= if value > search.guess { -1.0 } else { 1.0 };
        let slope = (miss((value + nudge).clamp(*search.limits.start(), *search.limits.end()))?
            / nudge)
            .abs();
        // Where the price does not move, any input gives it, and none is implied.
        Ok((slope > 1e-6).then(|| Root { value, error: error / slope }))
    }
}
