//! The column that holds a table's values, among others of numbers.

use super::columns::is_same_name;
use super::sheet::Sheet;
use crate::base::{Error, ErrorCode, Result};
use crate::import::ColumnRole;
use crate::import::cells::{Quantity, RateReader, Sizes, is_number};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;

/// A column with one of these words is read only if there is no other.
pub(super) const SIDE_FIGURES: &str = "volume change percentile high low open previous prev prior target \
    deviation average index id number count spread size trades decimals mult multiplier duration return";

/// One column, or a bid and an ask.
pub(super) struct Values<'a> {
    pub(super) column: &'a Column,
    ask: Option<&'a Column>,
}

impl<'a> Values<'a> {
    /// `None` if the table has no numbers outside the columns that are `taken`. The option `column` may have
    /// been spent on naming a series.
    pub(super) fn find(
        sheet: &'a Sheet,
        taken: &[&Column],
        is_option_spent: bool,
    ) -> Option<Result<Self>> {
        let one = |column| Self { column, ask: None };
        if let Some(column) =
            sheet.chosen(ColumnRole::Rate).or(sheet.chosen(ColumnRole::DiscountFactor))
        {
            return Some(Ok(one(column)));
        }
        let mut all = sheet.holding(ColumnRole::Rate, is_number);
        all.retain(|column| !taken.contains(column));
        let side = |role, word| {
            let mut sides = all
                .iter()
                .copied()
                .filter(|each| each.words.has(word) && !each.words.has(SIDE_FIGURES));
            sheet.chosen(role).or(sides.next().filter(|_| sides.next().is_none()))
        };
        let (bid, ask) = (side(ColumnRole::Bid, "bid"), side(ColumnRole::Ask, "ask"));
        let both = bid.zip(ask).filter(|(bid, ask)| bid != ask);
        let both = both.map(|(column, ask)| Self { column, ask: Some(ask) });
        if all.is_empty()
            || sheet.chosen(ColumnRole::Bid).or(sheet.chosen(ColumnRole::Ask)).is_some()
        {
            return both.map(Ok);
        }
        let chosen = sheet.options.column.as_deref();
        if let Some(column) =
            all.iter().find(|each| chosen.is_some_and(|name| is_called(each, name)))
        {
            return Some(Ok(one(column)));
        }

        let mut likely = all.clone();
        let is_term = |column: &Column| {
            column.words.count_outside(&[super::terms::TERM_WORDS]) == 0
                && column.words.iter().count() > 0
        };
        // Under a heading, a column with none numbers the rows.
        likely.retain(|each| {
            !each.words.has(SIDE_FIGURES)
                && !is_term(each)
                && (!sheet.has_heading() || !each.heading.is_empty())
        });
        let mid =
            likely.iter().copied().filter(|column| column.words.has("mid")).collect::<Vec<_>>();
        let is_settled = chosen.is_none() || is_option_spent;
        Some(match (&all[..], &likely[..], &mid[..], both) {
            ([column], ..) | (_, [column], ..) | (_, _, [column], _) if is_settled => {
                Ok(one(column))
            }
            (_, [_, _], _, Some(both)) if is_settled => Ok(both),
            _ => Err(which_column(&all, chosen)),
        })
    }

    pub(super) fn reader(
        &self,
        sheet: &Sheet,
        rows: &[Row],
        quantity: Quantity,
        report: &mut Report,
    ) -> Result<RateReader> {
        let Some(ask) = self.ask else {
            return sheet.rates(rows, &[self.column], ColumnRole::Rate, quantity, report);
        };
        let sizes = Sizes::of(rows, &[self.column, ask]);
        let reader = RateReader::new(&sizes, quantity, &sheet.title, sheet.options, report)?;
        reader.report(self.column, ColumnRole::Bid, report);
        reader.report(ask, ColumnRole::Ask, report);
        Ok(reader)
    }

    /// Of a bid and an ask, the middle, or the one that is given.
    pub(super) fn read(&self, rates: &RateReader, row: Row) -> Result<Option<f64>> {
        let ask = self.ask.map(|ask| rates.read(row, ask)).transpose()?.flatten();
        Ok(match (rates.read(row, self.column)?, ask) {
            // Rounded, so that the middle of two decimals is one too.
            (Some(bid), Some(ask)) => Some((5e13 * (bid + ask)).round() / 1e14),
            (bid, ask) => bid.or(ask),
        })
    }
}

pub(super) fn which_column(columns: &[&Column], chosen: Option<&str>) -> Error {
    let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
    let accepted = format!("the heading of the column to read: one of {}", names.join(", "));
    Error::new(ErrorCode::AmbiguousColumn, "options.column", chosen, accepted).choosing(names)
}

pub(super) fn is_called(column: &Column, name: &str) -> bool {
    let letters = |name: &str| Words::as_written(name).iter().collect::<String>();
    is_same_name(name, &column.name) || letters(name) == letters(&column.name)
}
