//! What one row says about its bond.

use super::Columns;
use crate::base::{ErrorCode, Result};
use crate::import::cells::{DateReader, Day, RateReader, amount, folded, is_missing, number};
use crate::import::table::{Column, Row};
use crate::products::{Holding, Problem, ProblemCode};
use crate::time::{Date, DayCount};

pub(super) struct RowReader<'a> {
    pub(super) columns: Columns<'a>,
    pub(super) dates: DateReader,
    pub(super) rates: RateReader,
    pub(super) has_decimal_commas: bool,
}

pub(super) fn is_perpetual(cell: &str) -> bool {
    folded(cell).starts_with("perp") || cell.contains("永續") || cell.contains("無到期")
}

/// The column, if the table has it and this row fills it.
pub(super) fn filled<'a>(row: Row, column: Option<&'a Column>) -> Option<&'a Column> {
    column.filter(|column| !is_missing(column.of(row)))
}

pub(super) fn optional<T>(
    row: Row,
    column: Option<&Column>,
    accepted: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>> {
    let read = |column: &Column| {
        parse(column.of(row))
            .ok_or_else(|| column.refuse(row, ErrorCode::UnreadableNumber, accepted))
    };
    filled(row, column).map(read).transpose()
}

impl RowReader<'_> {
    pub(super) fn holding(&self, row: Row) -> Holding {
        let text = |column| {
            filled(row, column)
                .map(|column| column.of(row).split_whitespace().collect::<Vec<_>>().join(" "))
        };
        let mut holding = Holding {
            id: text(self.columns.id),
            name: text(self.columns.name),
            issuer: text(self.columns.issuer),
            currency: text(self.columns.currency)
                .map(|code| folded(&code).trim_end_matches('.').to_uppercase()),
            ..Holding::default()
        };
        let outcome =
            self.read_figures(row, &mut holding).and_then(|()| self.product(row, &mut holding));
        match outcome {
            Ok(Ok(product)) => holding.product = Some(product),
            Ok(Err(problem)) => holding.problem = Some(problem),
            Err(error) => {
                holding.problem = Some(Problem::new(ProblemCode::InvalidTerms, error.to_string()))
            }
        }
        holding
    }

    fn read_figures(&self, row: Row, holding: &mut Holding) -> Result<()> {
        let columns = &self.columns;
        let rate =
            |column| filled(row, column).map_or(Ok(None), |column| self.rates.read(row, column));
        holding.amount = optional(row, columns.amount, "an amount", |cell| {
            amount(cell, self.has_decimal_commas)
        })?;
        holding.coupon = rate(columns.coupon)?;
        holding.accretion_yield = rate(columns.accretion)?;
        holding.tenor_years = optional(row, columns.tenor, "a number of years", number)?;
        let issue = self.dates.date(row, columns.issue)?;
        holding.issue_date = Some(issue);
        // The exchange marks a perpetual by a tenor of 99.9 and a date in 2910.
        if !is_perpetual(columns.maturity.of(row)) && holding.tenor_years != Some(99.9) {
            holding.maturity_date = self.date_after(issue, row, columns.maturity)?;
        }
        let life = holding.maturity_date.map(|maturity| DayCount::Thirty360.years(issue, maturity));
        holding.tenor_years = holding.tenor_years.or(life);
        Ok(())
    }

    /// With two digits, the year is the first that is not before `issue`.
    pub(super) fn date_after(
        &self,
        issue: Date,
        row: Row,
        column: &Column,
    ) -> Result<Option<Date>> {
        let mut day: Day = self.dates.day(row, column)?;
        if day.lacks_century && day.year < issue.year() {
            day.year += 100;
        }
        Ok(day.date())
    }
}
