//! Caps, caplets and payer swaptions, each as a strip of options on a forward swap.

use super::{Convention, DiscountCurve};
use crate::math::roots::Search;

/// An option to pay a fixed rate from `expiry`. With one period it is a caplet.
#[derive(Clone, Debug)]
pub(crate) struct Optionlet {
    pub(crate) expiry: f64,
    pub(crate) period: f64,
    /// The years of interest in a period.
    pub(crate) accrual: f64,
    /// The discount factor at expiry.
    pub(crate) start: f64,
    /// The discount factor at the end of each period.
    pub(crate) ends: Vec<f64>,
}

impl Optionlet {
    pub(crate) fn new(curve: &DiscountCurve, expiry: f64, period: f64, periods: u32) -> Self {
        let ends = (1..=periods).map(|index| curve.discount(expiry + f64::from(index) * period));
        Self {
            expiry,
            period,
            accrual: period,
            start: curve.discount(expiry),
            ends: ends.collect(),
        }
    }

    pub(crate) fn annuity(&self) -> f64 {
        self.accrual * self.ends.iter().sum::<f64>()
    }

    pub(crate) fn forward(&self) -> f64 {
        (self.start - self.ends[self.ends.len() - 1]) / self.annuity()
    }

    /// The price per 100 of notional.
    pub(crate) fn price(&self, convention: Convention, strike: f64, volatility: f64) -> f64 {
        100.0
            * self.annuity()
            * convention.call(self.forward(), strike, volatility * self.expiry.sqrt())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct RateOption {
    /// In order of expiry.
    pub(crate) optionlets: Vec<Optionlet>,
    pub(crate) strike: f64,
}

impl RateOption {
    pub(crate) fn last_expiry(&self) -> f64 {
        self.optionlets.last().map_or(0.0, |optionlet| optionlet.expiry)
    }

    pub(crate) fn suits(&self, convention: Convention) -> bool {
        convention == Convention::Normal
            || (self.strike > 0.0
                && self.optionlets.iter().all(|optionlet| optionlet.forward() > 0.0))
    }

    /// The price per 100 of notional, with one volatility for every optionlet.
    pub(crate) fn price(&self, convention: Convention, volatility: f64) -> f64 {
        self.optionlets
            .iter()
            .map(|optionlet| optionlet.price(convention, self.strike, volatility))
            .sum()
    }

    /// The volatility that gives `price`, if any does.
    pub(crate) fn implied_volatility(&self, convention: Convention, price: f64) -> Option<f64> {
        let highest = convention.highest_volatility();
        let search = Search {
            guess: 0.04 * highest,
            step: 0.01 * highest,
            limits: 0.0..=highest,
            tolerance: 1e-14,
        };
        let miss = |volatility| self.price(convention, volatility) - price;
        // With no time value left, rounding alone would decide the answer.
        let is_solvable = self.suits(convention) && miss(0.0) < -1e-13;
        is_solvable.then(|| search.solve_plain(miss)).flatten()
    }
}
