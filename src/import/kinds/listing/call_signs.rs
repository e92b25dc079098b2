//! Signs that a bond with no call date is callable all the same.

use super::bond::{Assumption, BondReader, Described};
use super::rows::Listed;
use super::vocabulary::says;
use crate::import::ColumnRole::{self, CallDate, CallPattern, CallProtected, CallStyle, Callable};
use crate::import::Unit;
use crate::import::cells::{is_date, is_plainly_date, number, rate, tenor, terms_a_year};
use crate::import::column::Column;
use crate::import::kinds::rules::Roles;
use crate::import::kinds::sheet::Sheet;
use crate::import::table::Row;
use crate::import::words::{Words, is_in};
use crate::products::{ExerciseTerms, Holding, Problem, ProblemCode};

/// The columns with no role that may still tell of calls.
pub(super) struct Clues<'a> {
    /// Their headings speak of calls.
    pub(super) named: Vec<&'a Column>,
    /// They hold dates of no known meaning.
    pub(super) dates: Vec<&'a Column>,
    /// They hold remarks, or say of what kind a bond is.
    pub(super) remarks: Vec<&'a Column>,
    to_call: Option<&'a Column>,
    to_worst: Option<&'a Column>,
    to_maturity: Option<&'a Column>,
}

impl<'a> Clues<'a> {
    pub(super) fn new(sheet: &'a Sheet, roles: &Roles<'a>) -> Self {
        let free: Vec<&Column> =
            roles.free(sheet).filter(|each| each.cells(sheet.body).next().is_some()).collect();
        let those = |test: &dyn Fn(&Column) -> bool| {
            free.iter().copied().filter(|each| test(each)).collect::<Vec<_>>()
        };
        let yield_to = |end: &str| {
            let is_it = |each: &&Column| {
                each.words.has("yield") && each.words.has(end) && !each.words.has("bid")
            };
            free.iter().copied().find(is_it)
        };
        let is_named = |each: &Column| {
            (each.words.has("call early optional nc")
                || (each.words.has("redemption") && each.words.has("option")))
                && !each.words.has("yield duration spread")
        };
        let known_dates = "trade settlement purchase acquired acquisition bought payment coupon interest \
            effective issue accrual maturity price rating as update updated record ex last announced auction";
        let has_calls = |column: &Column| column.cells(sheet.body).any(speaks_of_calls);
        Self {
            named: those(&is_named),
            dates: those(&|each| {
                !is_named(each)
                    && !each.words.has(known_dates)
                    && each.mostly(sheet.body, &is_plainly_date) == Some(true)
            }),
            remarks: those(&|each| {
                let is_of_kinds = each.words.has("type sector structure class category feature features note notes remark remarks comment comments");
                !is_named(each) && (is_of_kinds || has_calls(each))
            }),
            to_call: yield_to("call"),
            to_worst: roles.get(ColumnRole::YieldToWorst).or(yield_to("worst")),
            to_maturity: yield_to("maturity"),
        }
    }

    pub(super) fn tell_of_calls(&self, rows: &[Row]) -> bool {
        !self.named.is_empty()
            || self.to_call.is_some()
            || self.remarks.iter().any(|each| each.cells(rows).any(speaks_of_calls))
    }
}

fn speaks_of_calls(cell: &str) -> bool {
    cell.as_bytes().windows(4).any(|part| part.eq_ignore_ascii_case(b"call"))
}

/// Such a call seldom costs the holder anything.
pub(super) fn is_make_whole(words: &Words) -> bool {
    words.has_pair("make", "whole") || words.has("mw mwc makewhole")
}

/// How sure it is that a bond with no call date has a call that matters.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Sign {
    None,
    Possible,
    Certain,
}

impl Sign {
    /// Of a remark or a description.
    fn in_text(words: &Words) -> Self {
        let is_structure = |word: &str| {
            word.split_once("nc").is_some_and(|(before, after)| {
                before.trim_end_matches('y').bytes().all(|byte| byte.is_ascii_digit())
                    && after.starts_with(|c: char| c.is_ascii_digit())
            })
        };
        let list: Vec<&str> = words.iter().collect();
        let sign_at = |place: usize| {
            let [word, next, after] =
                [0, 1, 2].map(|ahead| list.get(place + ahead).copied().unwrap_or_default());
            let is_protected = is_in("protected protection", next);
            let is_denied = word == "noncallable"
                || is_protected
                || (place > 0 && is_in("non not no", list[place - 1]));
            // "Not callable until 2028" and "non-call 3 years" say that it is later.
            let (later, unit) = if is_protected { (after, "") } else { (next, after) };
            let is_for_a_time = is_in("until till through thru for before", later)
                || terms_a_year(unit).is_some()
                || tenor(later).is_some();
            match word {
                _ if is_structure(word) => Self::Certain,
                _ if !is_in("call called callable clbl noncallable", word) => Self::None,
                _ if is_denied => {
                    if is_for_a_time {
                        Self::Certain
                    } else {
                        Self::None
                    }
                }
                "call" | "called" => Self::Possible,
                _ => Self::Certain,
            }
        };
        match is_make_whole(words) {
            true => Self::Possible,
            false => (0..list.len()).map(sign_at).fold(Self::None, Self::or),
        }
    }

    /// Of a cell in a column about calls.
    fn in_cell(cell: &str) -> Self {
        match says(cell) {
            Some(false) => Self::None,
            _ if number(cell) == Some(0.0) => Self::None,
            _ if is_make_whole(&Words::as_written(cell)) => Self::Possible,
            _ => Self::Certain,
        }
    }

    fn or(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
}

impl BondReader<'_> {
    /// No call, unless the row gives a sign of one.
    pub(super) fn without_date(
        &self,
        listed: &Listed,
        holding: &mut Holding,
    ) -> Described<Option<ExerciseTerms>> {
        match self.sign_of_call(listed, holding) {
            Sign::None => {}
            Sign::Possible => {
                holding.may_be_callable = true;
                self.assume(Assumption::NoCall, listed.row);
            }
            Sign::Certain => {
                let message =
                    "The bond is callable, but the table does not say when. See the prospectus.";
                return Err(Problem::new(ProblemCode::CallNotGiven, message));
            }
        }
        Ok(None)
    }

    fn sign_of_call(&self, Listed { row, continued, .. }: &Listed, holding: &Holding) -> Sign {
        let (cell, clues) = (|role| self.cell(role, *row), &self.clues);
        let is_protected = cell(CallProtected).and_then(says);
        let answers = [Callable, CallPattern].into_iter().filter_map(cell).map(Sign::in_cell);
        let answer = answers
            .chain(is_protected.map(|yes| if yes { Sign::None } else { Sign::Certain }))
            .reduce(Sign::or);
        let denial = cell(CallDate).map(|_| Sign::None);

        let rate = |column: Option<&Column>| {
            rate(column?.filled(*row)?, Unit::Decimal).filter(|rate| *rate != 0.0)
        };
        let (worst, to_maturity) =
            (rate(clues.to_worst).or(rate(clues.to_call)), rate(clues.to_maturity));
        // A call matters where it takes a fiftieth off the yield.
        let by_yields = match worst.zip(to_maturity) {
            Some((worst, whole)) if whole - worst > 0.02 * whole.abs() => Sign::Certain,
            _ if rate(clues.to_call).is_some() && answer.or(denial).is_none() => Sign::Possible,
            _ => Sign::None,
        };
        if let Some(answer) = answer.or(denial) {
            return answer.or(by_yields);
        }

        let details = [CallStyle, ColumnRole::CallFrequency, ColumnRole::CallPrice]
            .into_iter()
            .filter_map(cell);
        let named = clues.named.iter().filter_map(|column| column.filled(*row));
        let texts = clues
            .remarks
            .iter()
            .filter_map(|column| column.filled(*row))
            .chain(holding.name.as_deref())
            .chain([*continued]);
        let told = details
            .map(Sign::in_cell)
            .chain(texts.map(|text| Sign::in_text(&Words::as_written(text))))
            .fold(Sign::None, Sign::or);
        // Where other bonds have their dates, an empty cell speaks against these.
        let told = if self.roles.get(CallDate).is_some() && told == Sign::Certain {
            Sign::Possible
        } else {
            told
        };
        let has_odd_date = clues.dates.iter().any(|column| is_date(column.of(*row)));
        let by_dates = if has_odd_date && self.roles.get(CallDate).is_none() {
            Sign::Possible
        } else {
            Sign::None
        };
        named.map(Sign::in_cell).fold(told.or(by_dates).or(by_yields), Sign::or)
    }
}
