//! A cell's number as its format shows it.

use std::collections::BTreeMap;

use jiff::{SignedDuration, civil};

use crate::import::cells::terms_a_year;

#[derive(Clone, Copy)]
pub(super) enum Format {
    Plain,
    Percent,
    /// The number is shown with this letter of a term, as by `0"M"`.
    Term(char),
    /// The number counts days from 30 December 1899.
    Date,
}

impl Format {
    /// That of a number shown with this `suffix`, if it is a term's unit.
    pub(super) fn term(suffix: &str) -> Option<Self> {
        terms_a_year(suffix).and(suffix.chars().next()).map(Self::Term)
    }

    /// From a code such as `0.00%` or `d mmm yy`. Quoted, escaped and bracketed text means nothing.
    fn of(code: &str) -> Self {
        let shown = code.replace(['"', '\\', ' '], "").to_ascii_lowercase();
        let suffix = shown.trim_start_matches("general").trim_start_matches(['0', '#', '.']);
        // A grouped number that ends in M is in millions.
        if let Some(term) = Self::term(suffix).filter(|_| suffix != shown) {
            return term;
        }
        let mut letters = code.chars();
        while let Some(letter) = letters.next() {
            match letter.to_ascii_lowercase() {
                '"' => drop(letters.find(|end| *end == '"')),
                '[' => drop(letters.find(|end| *end == ']')),
                '\\' | '_' | '*' => drop(letters.next()),
                '%' => return Self::Percent,
                'd' | 'm' | 'y' => return Self::Date,
                _ => {}
            }
        }
        Self::Plain
    }

    /// A spreadsheet shows 15 digits, and hides the rounding beyond.
    pub(super) fn show(self, number: f64) -> String {
        let rounded = |number: f64| format!("{number:.14e}").parse().unwrap_or(number);
        // A date may have been summed to just under midnight.
        let hours = SignedDuration::from_hours(24 * (number.clamp(0.0, 3e6) + 1e-8) as i64);
        match (self, civil::date(1899, 12, 30).checked_add(hours)) {
            (Self::Date, Ok(date)) if number >= 1.0 => {
                format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
            }
            (Self::Percent, _) => format!("{}%", rounded(100.0 * number)),
            (Self::Term(unit), _) => format!("{}{unit}", rounded(number)),
            _ => rounded(number).to_string(),
        }
    }
}

/// The format of each of Excel's cell styles.
#[derive(Default)]
pub(super) struct Styles {
    pub(super) counts_from_1904: bool,
    /// The workbook's own, by their numbers.
    defined: BTreeMap<usize, Format>,
    formats: Vec<Format>,
}

impl Styles {
    pub(super) fn define(&mut self, number: usize, code: &str) {
        self.defined.insert(number, Format::of(code));
    }

    /// Adds the next style, which has the format of this `number`.
    pub(super) fn add(&mut self, number: usize) {
        self.formats.push(self.defined.get(&number).copied().unwrap_or(match number {
            9 | 10 => Format::Percent,
            14..=17 | 22 | 27..=31 | 36 | 50..=58 => Format::Date,
            _ => Format::Plain,
        }));
    }

    pub(super) fn show(&self, style: usize, number: f64) -> String {
        match self.formats.get(style).unwrap_or(&Format::Plain) {
            Format::Date if self.counts_from_1904 => Format::Date.show(number + 1462.0),
            format => format.show(number),
        }
    }
}
