//! What floating coupons add to a bond's value, where none builds on another.
//!
//! A claim is valued at the decision that it waits for, from the factor then. If it was fixed before that,
//! the fixing is carried there by [`resets`](super::resets). Days that have already compounded or counted
//! hardly sway a decision, so they are taken at their mean given the factor, and that has an error of its own.

use super::Level;
use super::claims::{Claim, claims, fixing_date};
use super::conditional::Given;
use super::coupon_rates::{Reading, has_kinks};
use super::gaussian_sum::Scratch;
use super::pieces::Pieces;
use super::ranges::RangeDays;
use super::stages::{Grid, Stage};
use crate::base::sort_by;
use crate::math::{lanes, normal};
use crate::methods::PricingSchedule;
use crate::models::Factor;
use crate::products::{Coupon, Forecast};
use crate::time::Date;

pub(super) struct Interest<'a> {
    schedule: &'a PricingSchedule,
    forecast: &'a Forecast,
    factor: &'a Factor,
    /// What is owed whatever happens, and then what passing each decision adds.
    claims: Vec<Vec<Claim<'a>>>,
    /// For each coupon.
    ranges: Vec<Option<RangeDays>>,
    /// The dates that no fixing is carried past: later fixings, and make-whole calls.
    breaks: Vec<Date>,
}

/// What keeps a floating security off this method, if anything does.
pub(in crate::methods) fn obstacle(schedule: &PricingSchedule) -> Option<&'static str> {
    let (today, claims) = (schedule.forecast.as_ref()?.today, claims(schedule));
    let mut waiting = schedule.decisions.iter().zip(&claims[1..]).flat_map(|(decision, claims)| {
        let is_fixed_before = |claim: &&Claim| {
            fixing_date(claim).is_some_and(|date| today < date && date < decision.right.decided)
        };
        claims.iter().filter(is_fixed_before)
    });
    waiting.find_map(|claim| match claim.index {
        Some(index) if index.growth.is_some() => {
            Some("rights between the resets of a spread over an overnight rate")
        }
        _ => schedule
            .has_refinancing_cost()
            .then_some("a refinancing cost, and calls after a fixing that they cancel"),
    })
}

impl<'a> Interest<'a> {
    /// `None` unless the coupons float.
    pub(super) fn new(schedule: &'a PricingSchedule, factor: &'a Factor) -> Option<Self> {
        let forecast = schedule.forecast.as_ref()?;
        let ranges = schedule.coupons.iter().map(|each| match each.period.coupon {
            Coupon::Range(range) => {
                Some(RangeDays::new(range, &each.period, each.days_inside, forecast, factor))
            }
            _ => None,
        });
        let fixings = (0..schedule.coupons.len())
            .filter_map(|number| fixing_date(&Claim::whole(schedule, number)));
        let make_whole =
            schedule.decisions.iter().filter(|each| each.right.make_whole_floor.is_some());
        let mut breaks: Vec<_> = fixings.chain(make_whole.map(|each| each.right.decided)).collect();
        sort_by(&mut breaks, |date| *date);
        Some(Self {
            schedule,
            forecast,
            factor,
            claims: claims(schedule),
            ranges: ranges.collect(),
            breaks,
        })
    }

    /// Those that passing `decision` adds, or with `None` those that wait for none.
    pub(super) fn after(&self, decision: Option<usize>) -> &[Claim<'a>] {
        &self.claims[decision.map_or(0, |decision| decision + 1)]
    }

    /// The time of the fixing that `claim` needs carried to `decision`, if any.
    pub(super) fn carried_from(&self, claim: &Claim, decision: usize) -> Option<f64> {
        let (fixing, decided) =
            (fixing_date(claim)?, self.schedule.decisions[decision].right.decided);
        let next = self.breaks.get(self.breaks.partition_point(|date| *date <= fixing));
        (fixing < decided && next.is_none_or(|next| *next > decided))
            .then(|| self.forecast.time(fixing))
    }

    fn reading<'c>(&self, claim: &Claim<'c>) -> Option<Reading<'c>> {
        let coupon = &claim.coupon.period.coupon;
        Some(Reading {
            coupon,
            index: claim.index?,
            fixing_time: self.forecast.time(coupon.observation()?.fixing),
        })
    }

    /// Under the measure of the claim's own payment.
    pub(super) fn expected_rate(
        &self,
        claim: &Claim,
        stage: &Stage,
        level: Level,
        scratch: &mut Scratch,
    ) -> Pieces {
        let (grid, given) =
            (&stage.grid, Given::new(self.factor, stage.moments.time, claim.flow.time));
        match (self.reading(claim), &self.ranges[claim.number]) {
            (Some(reading), _) => reading.expected_rate(grid, &given, level, scratch),
            (_, Some(days)) => Pieces::smooth(days.expected_rate(claim.through, grid, &given)),
            _ => {
                let rate = claim.coupon.period.coupon.rate(lanes::splat(0.0), lanes::splat(0.0));
                Pieces::smooth(vec![lanes::first(rate); grid.nodes.max(lanes::WIDTH)])
            }
        }
    }

    pub(super) fn value(
        &self,
        claim: &Claim,
        stage: &Stage,
        level: Level,
        scratch: &mut Scratch,
    ) -> Pieces {
        let mut value = self.expected_rate(claim, stage, level, scratch);
        value.multiply(stage.tabulate(self.factor, [&claim.flow], &mut Vec::new()));
        value
    }

    /// Each coupon's expected rate without calls and puts.
    pub(super) fn forward_rates(&self, level: Level) -> Vec<f64> {
        let (today, mut scratch) = (
            Stage { decisions: 0..0, moments: Default::default(), grid: Grid::default() },
            Scratch::default(),
        );
        let rate = |number| {
            self.expected_rate(&Claim::whole(self.schedule, number), &today, level, &mut scratch)
                .first()
        };
        (0..self.schedule.coupons.len()).map(rate).collect()
    }

    /// The finest detail, in the factor, of what passing `decision` adds.
    pub(super) fn width(&self, decision: usize) -> f64 {
        let (time, claims) = (self.schedule.decisions[decision].time, self.after(Some(decision)));
        // A range's nearest days are blurred. The grid follows all but a tenth of them.
        let ranges = claims.iter().filter(|claim| self.ranges[claim.number].is_some());
        let end = ranges.map(|claim| claim.flow.time).fold(time, f64::max);
        let days =
            Given::new(self.factor, time, end).factor_at(time + (0.1 * (end - time)).max(0.01));
        let of_days = if end > time && days.deviation > 0.0 { days.width() } else { f64::INFINITY };
        let is_whole = |claim: &&Claim| {
            claim.through == claim.coupon.period.end && self.carried_from(claim, decision).is_none()
        };
        let width = |claim: &Claim| {
            let reading = self.reading(claim).filter(|reading| has_kinks(reading.coupon))?;
            Some(reading.width(&Given::new(
                self.factor,
                self.schedule.decisions[decision].time,
                claim.flow.time,
            )))
        };
        claims.iter().filter(is_whole).filter_map(width).fold(of_days, f64::min)
    }

    /// How far a claim's rate is from its mean given the factor at `decision`, through what is past by then.
    /// The second part is what a kink adds, which does not cancel between claims.
    fn uncertainty(&self, claim: &Claim, decision: usize) -> [f64; 2] {
        let given =
            Given::new(self.factor, self.schedule.decisions[decision].time, claim.flow.time);
        if let Some(days) = &self.ranges[claim.number] {
            return [days.uncertainty(claim.through, &given), 0.0];
        }
        let Some(reading) =
            self.reading(claim).filter(|_| self.carried_from(claim, decision).is_none())
        else {
            return [0.0; 2];
        };
        let fixed = reading.at_fixing(&given).filter(|_| reading.fixing_time < given.time);
        let compounded = reading
            .index
            .growth
            .as_ref()
            .filter(|growth| growth.times.start < given.time)
            .map(|growth| {
                growth.scale.abs()
                    * given.growth(growth.times.start..growth.times.end.min(given.time)).deviation
            });
        let of_index = fixed.map_or(0.0, |law| law.deviation) + compounded.unwrap_or(0.0);
        // The chance that this much takes the index across one of `levels`.
        let near = |levels: [f64; 2]| {
            let spread = given.variance.sqrt().max(1e-100);
            let density =
                |level: f64| normal::density((level - reading.index.forward()) / spread) / spread;
            (of_index
                * levels.into_iter().filter(|level| level.is_finite()).map(density).sum::<f64>())
            .min(1.0)
        };
        match *reading.coupon {
            Coupon::Linear { formula, .. } => {
                let of_rate = formula.gearing.abs() * of_index;
                [
                    of_rate,
                    of_rate
                        * near(
                            [formula.floor, formula.cap]
                                .map(|rate| (rate - formula.margin) / formula.gearing),
                        ),
                ]
            }
            Coupon::Digital { formula, .. } => [
                0.0,
                (formula.rate - formula.otherwise).abs()
                    * near([formula.lower, formula.upper]).sqrt(),
            ],
            _ => [0.0; 2],
        }
    }

    /// What taking the past at its mean may change. Within a period it is the most that passed decisions add up to,
    /// and periods add in squares.
    pub(super) fn error(&self) -> f64 {
        let [mut shared, mut own, mut net] =
            [(); 3].map(|()| vec![0.0f64; self.schedule.coupons.len()]);
        for decision in 0..self.schedule.decisions.len() {
            let claims = self.after(Some(decision));
            for claim in claims {
                let [of_rate, of_kink] = self.uncertainty(claim, decision);
                net[claim.number] += of_rate * claim.flow.value;
                own[claim.number] = own[claim.number].max(of_kink * claim.flow.value.abs());
            }
            for Claim { number, .. } in claims {
                shared[*number] = shared[*number].max(net[*number].abs());
            }
        }
        shared
            .iter()
            .zip(own)
            .map(|(shared, own)| (shared + own) * (shared + own))
            .sum::<f64>()
            .sqrt()
    }
}
