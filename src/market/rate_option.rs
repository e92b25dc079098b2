//! Caps, caplets and payer swaptions, each as a strip of options on a forward swap.

use super::{Convention, DiscountCurve};
use crate::math::roots::Search;

/// An option to pay a fixed rate from `expiry`. With one period it is a caplet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Optionlet {
    pub(crate) expiry: f64,
    pub(crate) period: f64,
    /// The years of interest in a period.
    pub(crate) accrual: f64,
    /// The discount factor at expiry.
    pub(crate) start: f64,
    /// The discount factor at the end of each period.
    pub(crate) ends: Vec<f64>,
    /// The share of a period that the first one lacks.
    pub(crate) short_by: f64,
    /// What Black's formula adds to the rate and the strike.
    pub(crate) shift: f64,
}

impl Optionlet {
    pub(crate) fn new(curve: &DiscountCurve, expiry: f64, period: f64, periods: u32) -> Self {
        Self::with_stub(curve, expiry, period, f64::from(periods) * period)
    }

    /// Its periods are counted back from the end of `tenor`, so the first may be short.
    pub(crate) fn with_stub(curve: &DiscountCurve, expiry: f64, period: f64, tenor: f64) -> Self {
        let periods = (tenor / period - 1e-9).ceil();
        let short_by = Some(periods - tenor / period).filter(|share| *share > 1e-9).unwrap_or(0.0);
        let start = curve.discount(expiry);
        let swap = Self { expiry, period, accrual: period, start, short_by, ..Self::default() };
        let ends = (0..periods as usize).map(|index| curve.discount(expiry + swap.years_to(index)));
        Self { ends: ends.collect(), ..swap }
    }

    /// From expiry to a payment.
    pub(crate) fn years_to(&self, payment: usize) -> f64 {
        ((payment + 1) as f64 - self.short_by) * self.period
    }

    /// The years of interest in a payment.
    pub(crate) fn accrual_of(&self, payment: usize) -> f64 {
        if payment == 0 { (1.0 - self.short_by) * self.accrual } else { self.accrual }
    }

    /// The time of the last payment.
    pub(crate) fn end(&self) -> f64 {
        self.expiry + self.years_to(self.ends.len() - 1)
    }

    /// The bond that pays `strike` on the swap's dates: each payment's years from expiry, and value today.
    pub(crate) fn flows(&self, strike: f64) -> impl Iterator<Item = (f64, f64)> {
        let last = self.ends.len() - 1;
        self.ends.iter().enumerate().map(move |(index, discount)| {
            let amount = strike * self.accrual_of(index) + if index == last { 1.0 } else { 0.0 };
            (self.years_to(index), amount * discount)
        })
    }

    pub(crate) fn annuity(&self) -> f64 {
        self.accrual * (self.ends.iter().sum::<f64>() - self.short_by * self.ends[0])
    }

    pub(crate) fn forward(&self) -> f64 {
        (self.start - self.ends[self.ends.len() - 1]) / self.annuity()
    }

    /// The price per 100 of notional.
    pub(crate) fn price(&self, convention: Convention, strike: f64, volatility: f64) -> f64 {
        let (forward, strike) = (self.forward() + self.shift, strike + self.shift);
        100.0 * self.annuity() * convention.call(forward, strike, volatility * self.expiry.sqrt())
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
        let is_positive = |each: &Optionlet| self.strike.min(each.forward()) + each.shift > 0.0;
        convention == Convention::Normal || self.optionlets.iter().all(is_positive)
    }

    /// The price per 100 of notional, with one volatility for every optionlet.
    pub(crate) fn price(&self, convention: Convention, volatility: f64) -> f64 {
        self.sum(&|optionlet, strike| optionlet.price(convention, strike, volatility))
    }

    /// Of `price`, which is given each optionlet and the strike.
    pub(crate) fn sum(&self, price: &dyn Fn(&Optionlet, f64) -> f64) -> f64 {
        self.optionlets.iter().map(|optionlet| price(optionlet, self.strike)).sum()
    }

    /// The normal volatility of `price`, however high. It is zero where there is no time value.
    pub(crate) fn normal_volatility(&self, price: f64) -> f64 {
        let miss = |volatility| self.price(Convention::Normal, volatility) - price;
        let search = Search { guess: 0.01, step: 0.002, limits: 0.0..=1e9, tolerance: 1e-14 };
        match &self.optionlets[..] {
            [one] if one.forward() == self.strike => price / self.price(Convention::Normal, 1.0),
            _ if miss(0.0) < -1e-13 => search.solve_plain(miss).unwrap_or(1e9),
            _ => 0.0,
        }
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
