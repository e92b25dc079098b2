//! Between a bond's price and its yields, as the market counts them.

use crate::base::Result;
use crate::market::Snapshot;
use crate::math::roots::Search;
use crate::math::{exp, exp_m1, ln, ln_1p};
use crate::methods::PricingSchedule;
use crate::methods::pricer::Inputs;
use crate::products::{Payment, ProjectedBond, Security, Side};
use crate::time::Date;
use crate::time::schedule::Roll;

/// One way for the bond to end.
#[derive(Clone, Copy)]
pub(super) struct Workout {
    pub(super) date: Date,
    /// `None` for maturity, or for ever.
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
    /// Where coupons float, the level that their index is taken to stay at.
    index_level: Option<f64>,
}

/// What is paid until a workout.
struct Flows {
    /// Each one's years from settlement, and its amount.
    dated: Vec<(f64, f64)>,
    /// A perpetual goes on from the last with this coupon rate, in periods of so many years.
    for_ever: Option<(f64, f64)>,
}

impl Flows {
    /// At a continuously compounded `rate`.
    fn value(&self, rate: f64) -> f64 {
        let discount = |years: f64| exp((-rate * years).min(600.0));
        let dated: f64 = self.dated.iter().map(|(years, amount)| amount * discount(*years)).sum();
        let Some((coupon, period)) = self.for_ever else { return dated };
        let (end, _) = self.dated[self.dated.len() - 1];
        dated + discount(end) * coupon * period / exp_m1(rate.max(1e-9) * period)
    }

    /// The continuously compounded rate that gives `price`, if Halley's method finds it at once. A daily call has thousands
    /// of yields, and the logarithm of a value is so nearly straight that two steps usually do.
    fn usual_rate(&self, price: f64) -> Option<f64> {
        let mut rate = Some(0.04).filter(|_| self.for_ever.is_none())?;
        for _ in 0..4 {
            let (mut value, mut first, mut second) = (0.0, 0.0, 0.0);
            for &(years, amount) in &self.dated {
                let present = amount * exp(-rate * years);
                (value, first, second) =
                    (value + present, first + present * years, second + present * years * years);
            }
            let (miss, duration) = (ln(value / price), first / value);
            let step = miss / (duration - 0.5 * miss * (second / first - duration));
            rate += step;
            if (step * duration).abs() < 3e-6 {
                return Some(rate).filter(|rate| rate.abs() < 1.0);
            }
        }
        None
    }

    /// At a `rate` that is simple from each payment to the next.
    fn value_by_periods(&self, rate: f64) -> f64 {
        let (mut value, mut discount, mut last) = (0.0, 1.0, 0.0);
        for (years, amount) in &self.dated {
            discount /= 1.0 + rate * (years - std::mem::replace(&mut last, *years));
            value += amount * discount;
        }
        value + self.for_ever.map_or(0.0, |(coupon, _)| discount * coupon / rate.max(1e-9))
    }
}

/// Calls `find` with a bond's yields. `None` for a note, which has none.
pub(super) fn with_yields<T>(
    inputs: &Inputs,
    find: impl FnOnce(&Yields) -> T,
) -> Result<Option<T>> {
    let (security, schedule) = inputs.security()?;
    if !schedule.is_floating() {
        return Ok(Some(find(&Yields::new(security, schedule))));
    }
    let Some(ProjectedBond { bond, index_level }) = security.projected(&inputs.market)? else {
        return Ok(None);
    };
    let schedule = PricingSchedule::new(&bond, &inputs.market, &mut Vec::new())?;
    Ok(Some(find(&Yields { index_level, ..Yields::new(&bond, &schedule) })))
}

impl<'a> Yields<'a> {
    fn new(bond: &'a Security, schedule: &'a PricingSchedule) -> Self {
        let interest_years = bond.interest_years();
        let start = interest_years(schedule.settlement);
        let years_to = move |date| interest_years(date) - start;
        let owed =
            bond.owed_after(schedule.settlement).map(|each| (each, years_to(each.due))).collect();
        Self { bond, schedule, years_to: Box::new(years_to), owed, index_level: None }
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
        let per_year = f64::from(self.bond.compounding(self.schedule.settlement));
        let has_earlier_payment = match self.bond.is_zero() {
            true => per_year * (self.years_to)(end) > 1.0,
            false => self.owed[0].0.due < end,
        };
        has_earlier_payment.then_some(per_year)
    }

    /// `net` says what is kept of a scheduled payment.
    fn flows(&self, workout: Workout, net: impl Fn(&Payment) -> f64) -> Flows {
        let until_end = self.owed.iter().take_while(|(payment, _)| payment.due <= workout.date);
        let flows = until_end.map(|(payment, years)| (*years, net(payment)));
        let for_ever = (self.bond.is_perpetual && workout.side.is_none()).then(|| {
            let (last, period) = (self.bond.payments.len() - 1, self.bond.mean_accrual());
            (self.bond.payments[last].interest / self.bond.periods[last].accrual, period)
        });
        // A perpetual's principal is not repaid at its cut-off.
        let amount = if for_ever.is_some() { -100.0 } else { workout.amount };
        Flows { dated: flows.chain([((self.years_to)(workout.date), amount)]).collect(), for_ever }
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
            return Some((flows.value(0.0) / price - 1.0) / years);
        };
        // A call two days away at far from the price has a yield of thousands of percent.
        let lowest = if flows.for_ever.is_some() { 1e-6 } else { -500.0 };
        let search = Search { guess: 0.04, step: 0.01, limits: lowest..=500.0, tolerance: 1e-15 };
        let miss = |rate| ln((flows.value(rate) / price).max(1e-300));
        let continuous = flows.usual_rate(price).or_else(|| search.solve_plain(miss))?;
        Some(per_year * exp_m1(continuous / per_year))
    }

    /// The margin over the index at which the payments until `workout` are worth a `dirty` price.
    pub(super) fn discount_margin(&self, workout: Workout, dirty: f64) -> Option<f64> {
        let (level, flows) = (self.index_level?, self.flows(workout, gross));
        let lowest = if flows.for_ever.is_some() { 1e-6 } else { -0.5 };
        let search = Search { guess: 0.04, step: 0.01, limits: lowest..=50.0, tolerance: 1e-14 };
        let price = dirty * self.outstanding();
        Some(
            search.solve_plain(|rate| ln((flows.value_by_periods(rate) / price).max(1e-300)))?
                - level,
        )
    }

    /// The dirty price whose yield to worst is `rate`: the lowest that any workout gives.
    pub(super) fn price_to_worst(&self, rate: f64) -> f64 {
        let price = |workout: Workout| {
            let (flows, years) = (self.flows(workout, gross), (self.years_to)(workout.date));
            match self.compounding(workout.date) {
                Some(per_year) => flows.value(per_year * ln_1p(rate / per_year)),
                // A call that the day count puts at settlement has no yield, and so is no one's worst.
                None if years <= 1e-9 && workout.side.is_some() => f64::INFINITY,
                None => flows.value(0.0) / (1.0 + rate * years).max(0.0),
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
            let (own, months) = (self.bond.roll, 12 / self.bond.compounding(settlement));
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
