//! Between a bond's price and its yields, as the market counts them.

use crate::market::Snapshot;
use crate::math::roots::Search;
use crate::math::{exp, exp_m1, ln, ln_1p};
use crate::methods::PricingSchedule;
use crate::products::{Payment, Security, Side};
use crate::time::Date;
use crate::time::schedule::Roll;

/// One way for the bond to end.
#[derive(Clone, Copy)]
pub(super) struct Workout {
    pub(super) date: Date,
    /// `None` for maturity.
    pub(super) side: Option<Side>,
    /// Clean.
    pub(super) price: f64,
    /// Paid beside any payment due that day.
    pub(super) amount: f64,
}

impl Workout {
    /// Whether the issuer can bring it about, so that it may be the holder's worst.
    pub(super) fn is_issuers(&self) -> bool {
        self.side != Some(Side::Put)
    }
}

/// What a buyer is owed. Amounts are per 100 of original face, and are timed to their unmoved dates.
pub(super) struct Yields<'a> {
    pub(super) bond: &'a Security,
    pub(super) schedule: &'a PricingSchedule,
    /// Years from settlement, as the bond counts its interest.
    years_to: Box<dyn Fn(Date) -> f64 + 'a>,
    /// Each with those years.
    owed: Vec<(Payment, f64)>,
}

impl<'a> Yields<'a> {
    pub(super) fn new(bond: &'a Security, schedule: &'a PricingSchedule) -> Self {
        let interest_years = bond.interest_years();
        let start = interest_years(schedule.settlement);
        let years_to = move |date| interest_years(date) - start;
        let owed =
            bond.owed_after(schedule.settlement).map(|each| (each, years_to(each.due))).collect();
        Self { bond, schedule, years_to: Box::new(years_to), owed }
    }

    /// Maturity, and then each call and put.
    pub(super) fn workouts(&self) -> impl Iterator<Item = Workout> {
        let maturity = Workout { date: self.bond.maturity, side: None, price: 100.0, amount: 0.0 };
        let rights = self.schedule.decisions.iter().map(|decision| decision.right);
        [maturity].into_iter().chain(rights.map(|right| Workout {
            date: right.due,
            side: Some(right.side),
            price: right.price,
            amount: right.amount,
        }))
    }

    /// How often a year the yield to `end` compounds. With one payment left it is simple interest. A zero
    /// counts as paying whenever it compounds.
    fn compounding(&self, end: Date) -> Option<f64> {
        let per_year = f64::from(self.bond.compounding);
        let has_earlier_payment = match self.bond.is_zero() {
            true => per_year * (self.years_to)(end) > 1.0,
            false => self.owed[0].0.due < end,
        };
        has_earlier_payment.then_some(per_year)
    }

    /// The years and amount of each payment until `workout`, where `net` says what is kept of a scheduled one.
    fn flows(&self, workout: Workout, net: impl Fn(&Payment) -> f64) -> Vec<(f64, f64)> {
        let until_end = self.owed.iter().take_while(|(payment, _)| payment.due <= workout.date);
        let flows = until_end.map(|(payment, years)| (*years, net(payment)));
        flows.chain([((self.years_to)(workout.date), workout.amount)]).collect()
    }

    fn outstanding(&self) -> f64 {
        self.bond.outstanding(self.schedule.settlement)
    }

    /// The yield of a `dirty` price, unless no time is left.
    pub(super) fn to(&self, workout: Workout, dirty: f64) -> Option<f64> {
        self.net_to(workout, dirty, gross)
    }

    /// The same where `net` says what is kept of each scheduled payment.
    pub(super) fn net_to(
        &self,
        workout: Workout,
        dirty: f64,
        net: impl Fn(&Payment) -> f64,
    ) -> Option<f64> {
        let (flows, price) = (self.flows(workout, net), dirty * self.outstanding());
        let years = Some((self.years_to)(workout.date)).filter(|years| *years > 1e-9)?;
        let Some(per_year) = self.compounding(workout.date) else {
            return Some((value(&flows, 0.0) / price - 1.0) / years);
        };
        // A call two days away at far from the price has a yield of thousands of percent.
        let search = Search { guess: 0.04, step: 0.01, limits: -500.0..=500.0, tolerance: 1e-15 };
        let continuous =
            search.solve_plain(|rate| ln((value(&flows, rate) / price).max(1e-300)))?;
        Some(per_year * exp_m1(continuous / per_year))
    }

    /// The dirty price whose yield to worst is `rate`: the lowest that any workout gives.
    pub(super) fn price_to_worst(&self, rate: f64) -> f64 {
        let price = |workout: Workout| {
            let (flows, years) = (self.flows(workout, gross), (self.years_to)(workout.date));
            match self.compounding(workout.date) {
                Some(per_year) => value(&flows, per_year * ln_1p(rate / per_year)),
                // A call that the day count puts at settlement has no yield, and so is no one's worst.
                None if years <= 1e-9 && workout.side.is_some() => f64::INFINITY,
                None => value(&flows, 0.0) / (1.0 + rate * years).max(0.0),
            }
        };
        self.workouts().filter(Workout::is_issuers).map(price).fold(f64::INFINITY, f64::min)
            / self.outstanding()
    }

    /// The coupon of a bond from settlement to `end` that the curve prices at par. It pays as often as the
    /// yield to `end` compounds, counted back from there.
    pub(super) fn par_yield(&self, end: Date, market: &Snapshot) -> f64 {
        let settlement = self.schedule.settlement;
        let discount = |date| market.curve.discount(market.time(date));
        let mut dates = vec![end];
        if self.compounding(end).is_some() {
            let (own, months) = (self.bond.roll, 12 / self.bond.compounding);
            let roll = if own.contains(end) && own.months() == months {
                own
            } else {
                Roll::new(end, months, true)
            };
            let between = roll.index_at(settlement) + 1..roll.index_at(end);
            dates.extend(between.rev().map(|index| roll.date(index)));
        }
        dates.push(settlement);
        let coupon = |period: &[Date]| {
            ((self.years_to)(period[0]) - (self.years_to)(period[1])) * discount(period[0])
        };
        (discount(settlement) - discount(end)) / dates.windows(2).map(coupon).sum::<f64>()
    }
}

pub(super) fn gross(payment: &Payment) -> f64 {
    payment.interest + payment.principal
}

/// Of `flows` of years and amounts, at a continuously compounded `rate`.
fn value(flows: &[(f64, f64)], rate: f64) -> f64 {
    flows.iter().map(|(years, amount)| amount * exp((-rate * years).min(600.0))).sum()
}
