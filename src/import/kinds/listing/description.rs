//! Terms that a bond's description gives, as in "SAMPLE CITY 5% DUE 06/01/2040 CALL 06/01/2030 @ 100".

use crate::import::Unit;
use crate::import::cells::{MONTHS, folded, is_date, number, rate};
use crate::import::words::is_in;

/// The dates are as written, since their order is settled for the whole table.
#[derive(Default)]
pub(super) struct Description {
    pub(super) coupon: Option<f64>,
    pub(super) maturity: Option<String>,
    pub(super) issue: Option<String>,
    pub(super) call: Option<String>,
    pub(super) call_price: Option<f64>,
    pub(super) is_zero: bool,
}

fn is_month(word: &str) -> bool {
    let mut names =
        MONTHS.iter().zip("uary ruary ch il  e y ust tember ober ember ember".split(' '));
    names.any(|(start, rest)| word.strip_prefix(start).is_some_and(|end| rest.starts_with(end)))
}

/// The date that starts at the first of `words`, and how many of them it takes.
fn date_at(words: &[&str]) -> Option<(String, usize)> {
    let first = *words.first()?;
    let parts: Vec<&str> = first.split(['/', '-', '.']).collect();
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let letters = first.trim_matches(|c: char| !c.is_ascii_alphabetic());
    let is_whole = (parts.len() == 3 && parts.iter().all(|part| is_digits(part)))
        || (is_month(letters) && first.len() >= letters.len() + 4);
    if is_whole {
        return is_date(first).then(|| (first.into(), 1));
    }
    let [a, b, year, ..] = *words else { return None };
    let is_day = |word: &str| is_digits(word) && word.len() <= 2;
    let is_spelled = ((is_month(a) && is_day(b)) || (is_day(a) && is_month(b))) && is_digits(year);
    Some((format!("{a} {b} {year}"), 3)).filter(|(text, _)| is_spelled && is_date(text))
}

/// The rate that ends with the last of `words`, as "4.375" or "4 3/8" do.
fn rate_before(words: &[&str]) -> Option<f64> {
    let last = words.last()?;
    let text = match words {
        [.., whole, _] if last.contains('/') => format!("{whole} {last}"),
        _ => last.to_string(),
    };
    rate(&text, Unit::Percent).filter(|rate| (0.0..=0.3).contains(rate))
}

impl Description {
    pub(super) fn new(cell: &str) -> Self {
        let mut terms = Self::default();
        if !cell.contains(|c: char| c.is_ascii_digit()) || !cell.contains([' ', '%']) {
            return terms;
        }
        let text = folded(cell).replace('%', " % ").replace('@', " @ ");
        let words =
            text.split([' ', '(', ')', ':', ';', '*']).map(|word| word.trim_matches([',', '.']));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        terms.is_zero =
            words.iter().any(|word| is_in("strip strips zero zcb bill bills tbill", word));
        let (mut place, mut label, mut before_date) = (0, "", None);
        let mut is_maturity_labelled = false;
        while let Some(word) = words.get(place) {
            if let Some((date, length)) = date_at(&words[place..]) {
                let is_due =
                    place > 0 && is_in("due mat mty maturity matures maturing", words[place - 1]);
                match std::mem::take(&mut label) {
                    "call" => drop(terms.call.get_or_insert(date)),
                    "issue" => drop(terms.issue.get_or_insert(date)),
                    "other" => {}
                    // The maturity is the date that says so, or else the last.
                    _ if is_maturity_labelled => {}
                    _ => {
                        before_date =
                            before_date.or(rate_before(&words[..place - usize::from(is_due)]));
                        (terms.maturity, is_maturity_labelled) = (Some(date), is_due);
                    }
                }
                place += length;
                continue;
            }
            match *word {
                "%" if terms.coupon.is_none() => terms.coupon = rate_before(&words[..place]),
                "@" | "at" if terms.call.is_some() => {
                    let price = words.get(place + 1).and_then(|price| number(price));
                    terms.call_price = terms.call_price.or(price.filter(|price| *price >= 50.0));
                }
                "until" | "till" if words[..place].iter().any(|word| word.contains("call")) => {
                    label = "call"
                }
                "call" | "callable" | "clbl" | "called"
                    if place == 0 || !is_in("non not", words[place - 1]) =>
                {
                    label = "call"
                }
                "dtd" | "dated" | "issued" => label = "issue",
                "put" | "fc" | "prere" | "refunded" | "pre-refunded" | "sf" | "pay" => {
                    label = "other"
                }
                "on" | "from" | "date" | "starting" | "beginning" | "after" | "par" | "at"
                | "dt" => {}
                // "CALL MAKE WHOLE 3.85% 05/04/2043" has no call date.
                _ => label = "",
            }
            place += 1;
        }
        terms.coupon = terms.coupon.or(before_date);
        terms
    }

    pub(super) fn has_terms(&self) -> bool {
        self.maturity.is_some() && (self.coupon.is_some() || self.is_zero)
    }

    pub(super) fn dates(&self) -> impl Iterator<Item = &str> {
        [&self.maturity, &self.issue, &self.call].into_iter().flatten().map(String::as_str)
    }
}
