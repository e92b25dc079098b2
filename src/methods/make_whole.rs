//! A make-whole call's price on any day, from the rates of that day.

use super::schedule::{Decision, Flow};
use crate::base::Result;
use crate::market::Snapshot;
use crate::math::lanes::{self, Lanes, splat};
use crate::math::ln_1p;
use crate::products::Security;
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// The part of a make-whole call that holds for all its days.
#[derive(Clone, Debug)]
pub(super) struct MakeWholeCall {
    spread: f64,
    until: Date,
    /// As if the bond matured on `until`, per 100 of original face.
    payments: Vec<DatedAmount>,
    /// Its curve is the one that gives the par yield.
    benchmark: Snapshot,
    /// The clean price at settlement, per 100 of outstanding face.
    price: f64,
}

#[derive(Clone, Copy, Debug)]
struct DatedAmount {
    date: Date,
    amount: f64,
}

/// The call on one day.
pub(super) struct MakeWholeDay<'a> {
    call: &'a MakeWholeCall,
    date: Date,
    /// For each payment, latest first: its amount, and the half-years back to the one before or to the day.
    steps: Vec<(f64, f64)>,
    /// The shorter of the two whole terms, and the weight of the longer.
    years: usize,
    weight: f64,
}

impl MakeWholeCall {
    /// `None` if the security has none, or it is over by `settlement`.
    pub(super) fn new(
        bond: &Security,
        market: &Snapshot,
        settlement: Date,
    ) -> Result<Option<Self>> {
        let Some(terms) = &bond.make_whole else { return Ok(None) };
        let mut benchmark = market.clone();
        benchmark.curve =
            market.curve_named("product.makeWhole.curve", terms.curve.as_deref())?.clone();
        let (until, first) = (terms.until, settlement.max(bond.issue));
        if first >= until {
            return Ok(None);
        }
        let owed =
            bond.payments.iter().filter(|each| (first.add_days(1)..=until).contains(&each.due));
        let mut payments: Vec<_> = owed
            .map(|each| DatedAmount { date: each.due, amount: each.interest + each.principal })
            .collect();
        let at_par = |date| 100.0 * bond.outstanding(date) + bond.known_accrued(date);
        if until < bond.maturity {
            payments.push(DatedAmount { date: until, amount: at_par(until) });
        }
        let mut call = Self { spread: terms.spread, until, payments, benchmark, price: 0.0 };
        let today = call.on(first);
        let premium = lanes::first(today.value(splat(today.forward_par_yield()))) - at_par(first);
        call.price = 100.0 + premium.max(0.0) / bond.outstanding(first);
        Ok(Some(call))
    }

    pub(super) fn price(&self) -> f64 {
        self.price
    }

    /// The model time of `until`.
    pub(super) fn end(&self) -> f64 {
        self.benchmark.time(self.until)
    }

    pub(super) fn on(&self, date: Date) -> MakeWholeDay<'_> {
        let left = &self.payments[self.payments.partition_point(|each| each.date <= date)..];
        let step = |(index, payment): (usize, &DatedAmount)| {
            let before = index.checked_sub(1).map_or(date, |before| left[before].date);
            let halves = |end| 2.0 * DayCount::Thirty360Us.years(date, end);
            (payment.amount, (180.0 * (halves(payment.date) - halves(before))).round() / 180.0)
        };
        let anniversaries = Roll::new(date, 12, true);
        let years = anniversaries.index_at(self.until).max(1);
        let (shorter, longer) = (anniversaries.date(years), anniversaries.date(years + 1));
        MakeWholeDay {
            call: self,
            date,
            steps: left.iter().enumerate().rev().map(step).collect(),
            years: years as usize,
            weight: f64::from(shorter.days_until(self.until).max(0))
                / f64::from(shorter.days_until(longer)),
        }
    }
}

impl MakeWholeDay<'_> {
    /// The par yield in each of `states`. `add_bond` adds to each state's sum a multiple of the zero-coupon
    /// bond that matures at a time, as a share of today's forward price for it.
    pub(super) fn par_yields(
        &self,
        states: usize,
        add_bond: impl Fn(&mut [f64], f64, f64),
    ) -> Vec<f64> {
        let (market, halves) = (&self.call.benchmark, Roll::new(self.date, 6, true));
        let start = market.curve.discount(market.time(self.date));
        let (mut annuity, mut yields) = (vec![0.0; states], vec![0.0; states]);
        let mut paid = 0;
        for (years, weight) in [(self.years, 1.0 - self.weight), (self.years + 1, self.weight)] {
            let mut last = vec![0.0; states];
            for half in std::mem::replace(&mut paid, 2 * years) + 1..=2 * years {
                let time = market.time(halves.date(half as i32));
                let discount = market.curve.discount(time) / start;
                add_bond(&mut annuity, 0.5 * discount, time);
                if half == 2 * years {
                    add_bond(&mut last, discount, time);
                }
            }
            for ((sum, last), annuity) in yields.iter_mut().zip(last).zip(&annuity) {
                *sum += weight * (1.0 - last) / annuity;
            }
        }
        yields
    }

    /// The par yield that today's curve implies.
    pub(super) fn forward_par_yield(&self) -> f64 {
        self.par_yields(1, |sum, multiple, _| sum[0] += multiple)[0]
    }

    /// The present value of the payments, with accrued interest.
    fn value(&self, par_yield: Lanes) -> Lanes {
        // No plausible rate is near this floor, which keeps the value finite at a grid's edge.
        let rate = (par_yield + splat(self.call.spread)).fast_max(splat(-1.0));
        let exponent = Lanes::from_array(rate.to_array().map(|rate| -ln_1p(0.5 * rate)));
        let half_year = splat(1.0) / (splat(1.0) + splat(0.5) * rate);
        self.steps.iter().fold(splat(0.0), |later, &(amount, halves)| {
            let discount =
                if halves == 1.0 { half_year } else { lanes::exp(exponent * splat(halves)) };
            (later + splat(amount)) * discount
        })
    }

    /// Turns each par yield into the present value less the floor, as a multiple of the flow that it returns.
    pub(super) fn premiums(&self, decision: &Decision, par_yields: &mut Vec<f64>) -> Flow {
        let (count, floor) = (par_yields.len(), decision.right.make_whole_floor.unwrap_or(0.0));
        par_yields.resize(lanes::padded(count), 0.0);
        for group in lanes::groups_mut(par_yields) {
            *group = (self.value(lanes::load(group)) - splat(floor)).to_array();
        }
        par_yields.truncate(count);
        let mut unit = decision.payoff;
        unit.value /= decision.right.amount;
        unit
    }
}
