//! The figures that a row's cells and description give.

use super::bond::{Assumption, BondReader};
use super::rows::Listed;
use super::vocabulary::{self, is_perpetual};
use crate::base::{Error, ErrorCode, Result};
use crate::import::ColumnRole::{self, *};
use crate::import::cells::{RateReader, number};
use crate::import::column::Column;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::products::{Holding, Quote};
use crate::time::{Date, DayCount};

/// What a row says of its coupons.
pub(super) struct StatedTerms {
    pub(super) coupons_per_year: Option<u32>,
    pub(super) day_count: Option<DayCount>,
}

impl BondReader<'_> {
    fn parse<T>(
        &self,
        role: ColumnRole,
        row: Row,
        accepted: &str,
        parse: &dyn Fn(&str) -> Option<T>,
    ) -> Result<Option<T>> {
        let read = |column: &Column| {
            parse(column.of(row))
                .ok_or_else(|| column.refuse(row, ErrorCode::UnreadableNumber, accepted))
        };
        self.filled(role, row).map(read).transpose()
    }

    fn rate(&self, role: ColumnRole, reader: &Option<RateReader>, row: Row) -> Result<Option<f64>> {
        reader
            .as_ref()
            .zip(self.roles.get(role))
            .map_or(Ok(None), |(reader, column)| reader.read(row, column))
    }

    pub(super) fn read_figures(
        &self,
        Listed { row, described, .. }: &Listed,
        holding: &mut Holding,
    ) -> Result<()> {
        let (row, formats) = (*row, &self.formats);
        holding.amount = formats.amounts.map(|amounts| amounts.read(row)).transpose()?.flatten();
        let says_zero =
            self.cell(Coupon, row).is_some_and(|cell| Words::as_written(cell).has("zero"));
        let coupon = if says_zero { Some(0.0) } else { self.rate(Coupon, &formats.coupons, row)? };
        holding.coupon = coupon.or(described.coupon);
        // A coupon bond's yield is of no use, and near maturity it can be any number.
        holding.accretion_yield = match self.rate(Yield, &formats.yields, row) {
            Err(_) if holding.coupon.is_some_and(|coupon| coupon != 0.0) => None,
            rate => rate?,
        };
        holding.quote = self.quote(row)?;
        holding.tenor_years = self.parse(Tenor, row, "a number of years", &number)?;
        holding.issue_date = match self.filled(IssueDate, row) {
            Some(column) => Some(self.dates.date(row, column)?),
            None => described.issue.as_ref().and_then(|text| self.dates_in_text.read(text)?.date()),
        };
        let in_description =
            described.maturity.as_ref().and_then(|text| self.dates_in_text.read(text));
        let day = match (self.roles.get(MaturityDate), in_description) {
            // The exchange marks a perpetual by a tenor of 99.9 and a date in 2910.
            (Some(column), _)
                if is_perpetual(column.of(row)) || holding.tenor_years == Some(99.9) =>
            {
                return Ok(());
            }
            (Some(column), day) if day.is_none() || column.filled(row).is_some() => {
                self.dates.day(row, column)?
            }
            (_, day) => {
                self.assume(Assumption::TermsInDescription, row);
                let accepted = "a maturity date in the description, written like the others";
                let missing = || Error::missing("maturityDate", accepted);
                day.ok_or_else(missing)?
            }
        };
        holding.maturity_date = day.date_from(holding.issue_date.map_or(2000, Date::year));
        let life = holding.issue_date.zip(holding.maturity_date);
        holding.tenor_years =
            holding.tenor_years.or(life.map(|(issue, end)| DayCount::Thirty360.years(issue, end)));
        Ok(())
    }

    /// A price of 0 is how some files say that there is none.
    fn quote(&self, row: Row) -> Result<Option<Quote>> {
        let Some(prices) = self.formats.prices else {
            return Ok(self
                .rate(YieldToWorst, &self.formats.yields_to_worst, row)
                .ok()
                .flatten()
                .map(Quote::at_yield));
        };
        let quote = if prices.column.words.has("dirty full") { Quote::dirty } else { Quote::clean };
        let is_given = |price: &f64| *price != 0.0;
        let bid = || {
            self.formats
                .bids?
                .value(row)
                .filter(is_given)
                .inspect(|_| self.assume(Assumption::BidPrice, row))
        };
        Ok(prices.read(row)?.filter(is_given).or_else(bid).map(quote))
    }

    pub(super) fn stated_terms(&self, row: Row) -> Result<StatedTerms> {
        let per_year = |cell: &str| match self.formats.coupon_intervals.as_ref()?.months(cell)? {
            0 => Some(0),
            months => (12 % months == 0).then_some(12 / months),
        };
        Ok(StatedTerms {
            coupons_per_year: self.parse(
                CouponFrequency,
                row,
                "payments a year, or a word such as semiannual",
                &per_year,
            )?,
            day_count: self.parse(
                ColumnRole::DayCount,
                row,
                "a day count such as 30/360 or ACT/360",
                &vocabulary::day_count,
            )?,
        })
    }
}
