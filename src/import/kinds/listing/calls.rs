//! A bond's calls, from its first call date and whatever else its row says.

use super::bond::{Assumption, BondReader, Described};
use super::call_signs::is_make_whole;
use super::rows::Listed;
use super::vocabulary::{call_pattern, call_style, says};
use crate::base::{ErrorCode, Result};
use crate::import::CallFrequency;
use crate::import::ColumnRole::{self, CallDate, CallPattern, CallStyle, Callable, ParCallDate};
use crate::import::cells::{Day, is_number};
use crate::import::table::Row;
use crate::import::words::Words;
use crate::products::{DatedPrice, ExerciseDate, ExerciseTerms, Holding};
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// A bond's life, and the months between its coupons.
pub(super) struct Life {
    pub(super) issue: Option<Date>,
    pub(super) maturity: Date,
    pub(super) coupon_months: u32,
}

impl Life {
    fn date_of_call(&self, day: Day) -> Date {
        day.date_from(self.issue.map_or(1990, Date::year)).unwrap_or(Date::MAX)
    }
}

impl BondReader<'_> {
    pub(super) fn call(
        &self,
        listed: &Listed,
        life: &Life,
        holding: &mut Holding,
    ) -> Result<Described<Option<ExerciseTerms>>> {
        let row = listed.row;
        let pattern = self.cell(CallPattern, row).and_then(call_pattern).zip(life.issue);
        let price = self.formats.call_prices.map(|prices| prices.read(row)).transpose()?.flatten();
        let price = price.filter(|price| *price != 0.0).or(listed.described.call_price);
        let (next, at_par) =
            (self.next_call(listed, life)?, self.call_date(ParCallDate, row, life)?);
        // Before a par call, a call at no premium is the make-whole one.
        let is_par_first =
            at_par.is_some() && (next.is_none() || price.is_none_or(|price| price <= 100.0));
        let first = if is_par_first { at_par } else { next };
        let (first, mut terms) = if let Some(([non_call, every], issue)) = pattern {
            (holding.non_call_years, holding.call_every_years) = (Some(non_call), Some(every));
            let first = years_after(issue, non_call);
            (first, every_so_many((12.0 * every).round() as u32, first))
        } else if let Some(first) = first {
            if self.cell(Callable, row).and_then(says) == Some(false) {
                self.assume(Assumption::CallDenied, row);
            }
            let terms = self.dates_from(first, row, life)?;
            holding.non_call_years =
                life.issue.map(|issue| DayCount::Thirty360.years(issue, first));
            holding.call_every_years = Some(match terms.continuous {
                Some(true) => 1.0 / 365.0,
                _ => f64::from(terms.every_months.unwrap_or(0)) / 12.0,
            });
            (first, terms)
        } else {
            return Ok(self.without_date(listed, holding));
        };
        terms.price = price.filter(|_| !is_par_first);
        let step = at_par.filter(|date| *date > first && *date < life.maturity);
        terms.price_steps.extend(step.map(|date| DatedPrice::new(date, 100.0)));
        let prices = self.formats.call_prices;
        let is_of_next = prices.is_none_or(|prices| prices.column.words.has("next"))
            || self.roles.get(CallDate).is_some_and(|dates| dates.words.has("next"));
        if terms.price.is_some_and(|price| price > 100.0)
            && terms.dates.is_none()
            && is_of_next
            && first < life.maturity
        {
            self.assume(Assumption::CallPrice, row);
        }
        Ok(Ok(Some(terms)))
    }

    fn call_date(&self, role: ColumnRole, row: Row, life: &Life) -> Result<Option<Date>> {
        let column = self.filled(role, row).filter(|column| says(column.of(row)) != Some(false));
        Ok(column
            .map(|column| self.dates.day(row, column))
            .transpose()?
            .map(|day| life.date_of_call(day)))
    }

    /// A make-whole call's date is not that of a call at a price, unless it is so late that it is the par call's.
    fn next_call(&self, listed: &Listed, life: &Life) -> Result<Option<Date>> {
        let described =
            || Some(life.date_of_call(self.dates_in_text.read(listed.described.call.as_ref()?)?));
        let next = self
            .call_date(CallDate, listed.row, life)?
            .or_else(|| described().filter(|date| *date != life.maturity));
        let kinds = [Callable, CallStyle]
            .into_iter()
            .filter_map(|role| self.roles.get(role))
            .chain(self.clues.named.iter().copied());
        let is_make_whole = kinds
            .into_iter()
            .any(|column| is_make_whole(&Words::as_written(column.of(listed.row))));
        Ok(next.filter(|date| !is_make_whole || date.add_months(13) > life.maturity))
    }

    /// The call dates from `first` on.
    fn dates_from(&self, first: Date, row: Row, life: &Life) -> Result<ExerciseTerms> {
        let (mut style, mut months) = (None, None);
        for column in
            [CallStyle, ColumnRole::CallFrequency].iter().filter_map(|role| self.roles.get(*role))
        {
            let Some(cell) =
                column.filled(row).filter(|cell| is_number(cell) || says(cell).is_none())
            else {
                continue;
            };
            let its_months = match &self.formats.call_intervals {
                Some(intervals) if intervals.column == column => intervals.months(cell),
                _ => super::vocabulary::months_in_words(cell),
            };
            if call_style(cell).is_none() && its_months.is_none() {
                let accepted = "American, Bermudan, European, or a frequency such as quarterly";
                return Err(column.refuse(row, ErrorCode::UnknownChoice, accepted));
            }
            (style, months) = (style.or(call_style(cell)), months.or(its_months));
        }
        // A column of yes and no may have the style in place of yes.
        let answer = self.cell(Callable, row).filter(|cell| says(cell).is_none());
        let months = months.or(answer.and_then(super::vocabulary::months_in_words));
        let frequency = match (style.or(answer.and_then(call_style)), months) {
            (Some(style @ (CallFrequency::Daily | CallFrequency::Once)), _) => style,
            (_, Some(months)) => return Ok(every_so_many(months, first)),
            _ => self.options.call_frequency.unwrap_or_else(|| {
                self.assume(Assumption::CallFrequency, row);
                CallFrequency::CouponDates
            }),
        };
        let months = match frequency {
            CallFrequency::Daily => {
                return Ok(ExerciseTerms {
                    first_date: Some(first),
                    continuous: Some(true),
                    ..ExerciseTerms::default()
                });
            }
            CallFrequency::CouponDates => {
                let is_off_cycle =
                    !Roll::new(life.maturity, life.coupon_months, true).contains(first);
                let terms = ExerciseTerms::every(life.coupon_months, first);
                return Ok(ExerciseTerms {
                    on_coupon_dates: is_off_cycle.then_some(true),
                    ..terms
                });
            }
            CallFrequency::Once => 0,
            CallFrequency::Monthly => 1,
            CallFrequency::Quarterly => 3,
            CallFrequency::Semiannual => 6,
            CallFrequency::Annual => 12,
        };
        Ok(every_so_many(months, first))
    }
}

/// With no months between them, there is one call.
fn every_so_many(months: u32, first: Date) -> ExerciseTerms {
    match months {
        0 => ExerciseTerms::on(vec![ExerciseDate { date: first, price: None }]),
        _ => ExerciseTerms::every(months, first),
    }
}

/// The exchange rounds to thousandths of a year, so 5.083 is five years and a month.
fn years_after(issue: Date, years: f64) -> Date {
    let months = (12.0 * years + 0.03).floor();
    issue
        .add_months(months as i32)
        .add_days(((12.0 * years - months) * 30.0).round().max(0.0) as i32)
        .min(Date::MAX)
}
