use std::ops::Range;

use super::CouponBlock;
use super::terms::{bond_struct, plain_bond};
use crate::base::{Error, ErrorCode, Result, Warning, Within, check};
use crate::market::{Fixings, Observation};
use crate::products::ExerciseTerms;
use crate::products::coupon::{Coupon, CouponPeriod};
use crate::products::coupon_dates::DateTerms;
use crate::products::index::RateIndex;
use crate::products::security::{FloatingTerms, Security, check_life, common_terms};
use crate::time::schedule::Roll;
use crate::time::{BusinessDays, Date};

bond_struct! {
    /// A bond whose coupons are fixed or follow an index, block by block. It may be perpetual.
    pub struct Bond {
        /// The day on which it is repaid, if not before. A perpetual has none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub maturity_date: Option<Date>,
        /// True if it never matures. Its coupon dates then follow `firstCouponDate`, or else the first
        /// block's `until`, or else the issue date.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub perpetual: Option<bool>,
        /// In order, from issue to the end.
        pub coupons: Vec<CouponBlock>,
        /// The rate of the period that the valuation date is in, where a fixing has set it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub current_coupon: Option<f64>,
        /// The overnight index compounded over that period so far, as an annual rate without the margin.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub rate_so_far: Option<f64>,
        /// The index so far, in place of those two. Each value holds until the next.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub past_fixings: Vec<Observation>,
    }
}

/// Where a perpetual is cut off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Horizon {
    pub(crate) from: Date,
    pub(crate) years: u32,
    pub(crate) most_periods: u32,
    /// About 30% sooner, to measure what the cut changes.
    pub(crate) is_sooner: bool,
}

impl Horizon {
    pub(crate) fn new(from: Date, years: u32) -> Self {
        Self { from, years, most_periods: u32::MAX, is_sooner: false }
    }
}

impl Bond {
    /// A semiannual 30/360 bond with no call or put. Without a maturity date it is perpetual.
    pub fn new(issue_date: Date, maturity_date: Option<Date>, coupons: Vec<CouponBlock>) -> Self {
        plain_bond! {
            issue_date,
            maturity_date,
            perpetual: maturity_date.is_none().then_some(true),
            coupons,
            current_coupon: None,
            rate_so_far: None,
            past_fixings: Vec::new(),
        }
    }

    pub(in crate::products) fn resolve(
        &self,
        horizon: Horizon,
        warnings: &mut Vec<Warning>,
    ) -> Result<Security> {
        check::length("coupons", self.coupons.len(), 1..=400)?;
        let is_perpetual = self.perpetual == Some(true);
        let end = match self.maturity_date {
            Some(date) if is_perpetual => {
                return Err(Error::new(
                    ErrorCode::Conflict,
                    "maturityDate",
                    date,
                    "none for a perpetual",
                ));
            }
            Some(date) => check_life(self.issue_date, date).map(|()| date)?,
            None if is_perpetual => self.cut_off(horizon)?,
            None => return Err(Error::missing("maturityDate", "a date, or perpetual")),
        };
        let whole = self.date_terms(end);
        let roll = whole.resolve(&mut Vec::new())?.roll;
        let days = common_terms!(self).business_days()?;
        let mut blocks =
            Blocks { bond: self, whole, roll, days, periods: Vec::new(), indexes: Vec::new() };
        let mut starts = Vec::new();
        for number in 0..self.coupons.len() {
            let span = blocks.span(number).within(number).within("coupons")?;
            starts.push(span.start);
            blocks.add(number, span, warnings)?;
        }
        let rate = |field, rate: Option<f64>| rate.map(|rate| check::rate(field, rate)).transpose();
        let floating = FloatingTerms {
            target: None,
            indexes: blocks.indexes,
            is_bond: true,
            past_fixings: Fixings::new("pastFixings", &self.past_fixings)?,
            current_coupon: rate("currentCoupon", self.current_coupon)?,
            rate_so_far: rate("rateSoFar", self.rate_so_far)?,
        };
        for (field, rate) in
            [("currentCoupon", self.current_coupon), ("rateSoFar", self.rate_so_far)]
        {
            if rate.is_some() && floating.indexes.is_empty() {
                return Err(Error::new(
                    ErrorCode::Conflict,
                    field,
                    rate,
                    "none, since every coupon is fixed",
                ));
            }
        }
        let floating = Some(floating).filter(|terms| !terms.indexes.is_empty());
        self.terms().resolve(blocks.periods, &starts, floating, roll, is_perpetual)
    }

    /// A date on the coupons' cycle, well after every date in the terms.
    fn cut_off(&self, horizon: Horizon) -> Result<Date> {
        let last = self.coupons.len() - 1;
        let per_year = self.coupons[last].dates().per_year.unwrap_or(self.coupons_per_year);
        let ends = [
            ("couponsPerYear".into(), per_year == 0 || self.coupons_per_year == 0),
            ("lastCouponDate".into(), self.last_coupon_date.is_some()),
            ("amortisation".into(), !self.amortisation.is_empty()),
            (format!("coupons.{last}.until"), self.coupons[last].dates().until.is_some()),
        ];
        if let Some((field, _)) = ends.into_iter().find(|(_, implies_end)| *implies_end) {
            return Err(Error::new(
                ErrorCode::Conflict,
                field,
                (),
                "terms that go on for ever, in a perpetual",
            ));
        }
        let untils = || self.coupons.iter().filter_map(|block| block.dates().until);
        let rights = self.call.iter().chain(&self.put).flat_map(ExerciseTerms::stated_dates);
        let steps = self.coupon_steps.iter().map(|step| step.date);
        let until = self.make_whole.as_ref().and_then(|terms| terms.until);
        let stated = untils().chain(rights).chain(steps).chain(until).chain(self.first_coupon_date);
        // Later dates are refused as outside the bond's life.
        let latest = stated.fold(self.issue_date, Date::max).min(self.issue_date.add_months(1200));

        let years =
            horizon.years.min(horizon.most_periods / per_year.max(self.coupons_per_year)).max(4)
                as i32;
        let anchor = self.first_coupon_date.or(untils().next()).unwrap_or(self.issue_date);
        let anniversaries = Roll::new(anchor, 12, self.end_of_month.unwrap_or(true));
        let sooner = (anniversaries.index_at(horizon.from) + 7 * years / 10)
            .max(anniversaries.index_at(latest) + 2);
        let later = sooner + (3 * years + 9) / 10;
        if anchor.year() + later >= Date::MAX.year() {
            let accepted = "dates that leave room to follow a perpetual before 2199";
            return Err(Error::new(ErrorCode::Unsupported, "perpetual", true, accepted));
        }
        Ok(anniversaries.date(if horizon.is_sooner { sooner } else { later }))
    }
}

/// A bond's periods, as far as its blocks have been read.
struct Blocks<'a> {
    bond: &'a Bond,
    whole: DateTerms,
    roll: Roll,
    days: BusinessDays,
    periods: Vec<CouponPeriod>,
    indexes: Vec<RateIndex>,
}

impl Blocks<'_> {
    /// Refuses blocks that overlap, or that leave a gap before maturity.
    fn span(&self, number: usize) -> Result<Range<Date>> {
        let DateTerms { issue, maturity, .. } = self.whole;
        let start = self.periods.last().map_or(issue, |period| period.end);
        let end = match (
            self.bond.coupons[number].dates().until,
            number + 1 == self.bond.coupons.len(),
        ) {
            (None, true) => maturity,
            (Some(until), true) => {
                until.check("until", maturity, maturity, "the last block runs to maturity")?
            }
            (None, false) => {
                return Err(Error::missing("until", "the date on which the next block starts"));
            }
            (Some(until), false) => {
                let why = "after this block starts, and before the bond ends";
                until.check("until", start.add_days(1), maturity.add_days(-1), why)?
            }
        };
        Ok(start..end)
    }

    /// A block keeps to the bond's cycle if it starts and ends on that, and is else counted back from its end.
    fn date_terms(&self, span: &Range<Date>, per_year: u32) -> DateTerms {
        let (is_first, is_last) = (span.start == self.whole.issue, span.end == self.whole.maturity);
        let (first, last) =
            (self.whole.first.filter(|_| is_first), self.whole.last.filter(|_| is_last));
        let inner = [(span.start, is_first), (span.end, is_last)];
        let inner = inner.into_iter().filter(|(_, is_outer)| !is_outer).map(|(date, _)| date);
        let dates: Vec<_> = first.into_iter().chain(last).chain(inner).collect();
        let months = 12 / per_year.max(1);
        let through = |date: Date| self.roll.through_own(date, months);
        let mut cycles = [Some(self.roll.every(months))]
            .into_iter()
            .chain(dates.iter().rev().copied().map(through))
            .flatten();
        DateTerms {
            issue: span.start,
            maturity: span.end,
            per_year,
            first,
            last,
            end_of_month: Some(self.roll.is_on_month_ends()),
            cycle: cycles.find(|cycle| dates.iter().all(|date| cycle.contains(*date))),
        }
    }

    fn add(&mut self, number: usize, span: Range<Date>, warnings: &mut Vec<Warning>) -> Result<()> {
        let (block, in_block) =
            (&self.bond.coupons[number], |error: Error| error.within(number).within("coupons"));
        let per_year = block.dates().per_year.unwrap_or(self.whole.per_year);
        check::frequency_or_zero("couponsPerYear", per_year).map_err(in_block)?;
        let mut doubts = Vec::new();
        let dates = self.date_terms(&span, per_year).resolve(&mut doubts)?;
        if number > 0 {
            for doubt in doubts.iter_mut().filter(|doubt| doubt.field.ends_with("firstCouponDate"))
            {
                doubt.field = format!("product.coupons.{}.until", number - 1);
            }
        }
        warnings.append(&mut doubts);

        let day_count = block.dates().day_count.unwrap_or(self.bond.day_count);
        let mut periods: Vec<_> =
            dates.periods(span.start, day_count, |_| Coupon::Fixed(0.0)).collect();
        self.set_coupons(number, &mut periods).map_err(in_block)?;
        self.periods.append(&mut periods);
        Ok(())
    }

    fn set_coupons(&mut self, number: usize, periods: &mut [CouponPeriod]) -> Result<()> {
        let (blocks, block) = (&self.bond.coupons, &self.bond.coupons[number]);
        let field = format!("product.coupons.{number}.index");
        let index = block.index().map(|index| index.resolve(&field).within("index")).transpose()?;
        self.indexes.extend(index.clone());
        // Blocks on one index share its past fixings, so each reads the first that is alike.
        let alike = blocks
            .iter()
            .filter_map(CouponBlock::index)
            .position(|other| Some(other) == block.index());
        let index = index.unwrap_or(RateIndex::own_deposit(self.bond.day_count, 0));
        let per_reset =
            block.periods_per_reset(periods[0].roll.months(), index.overnight().is_some())?;
        for reset in periods.chunks_mut(per_reset) {
            let observation =
                index.observe(alike.unwrap_or(0), reset[0].start..reset[0].end, &self.days);
            let days = observation.fixing..self.days.advance(observation.end, -index.lag);
            let coupon = block.coupon(observation, days)?;
            reset.iter_mut().for_each(|period| period.coupon = coupon);
        }
        Ok(())
    }
}
