//! The words in which listings give their terms.

use crate::import::CallFrequency;
use crate::import::cells::{folded, number, tenor};
use crate::import::words::{Words, is_in};
use crate::products::{Problem, ProblemCode};
use crate::time::DayCount;

/// A cell's letters and digits.
fn squeezed(cell: &str) -> String {
    Words::as_written(cell).iter().collect()
}

pub(super) fn is_perpetual(cell: &str) -> bool {
    folded(cell).starts_with("perp") || cell.contains("永續") || cell.contains("無到期")
}

/// Whether a cell about calls says yes or no.
pub(super) fn says(cell: &str) -> Option<bool> {
    // Databases write no date as their first or their last.
    if cell.split(['/', '-', '.', ' ']).any(|part| is_in("0000 1899 1900 9999", part))
        && cell.len() > 7
    {
        return Some(false);
    }
    match squeezed(cell).as_str() {
        "yes" | "y" | "true" | "1" | "x" | "applicable" | "callable" | "ja" | "oui" | "適用"
        | "有" | "是" => Some(true),
        "no" | "n" | "f" | "false" | "0" | "notapplicable" | "nein" | "non" | "不適用" | "無"
        | "否" => Some(false),
        "nc" | "nocall" | "noncall" | "noncallable" | "notcallable" | "bullet" | "atmaturity" => {
            Some(false)
        }
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Frequency {
    Months(u32),
    /// Only at maturity.
    Never,
    /// In the column's unit.
    Count(f64),
}

pub(super) fn frequency(cell: &str) -> Option<Frequency> {
    if let Some(count) = number(cell) {
        return (count >= 0.0).then_some(Frequency::Count(count));
    }
    let text = squeezed(cell);
    let starts = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
    Some(Frequency::Months(match text.as_str() {
        "s" | "sa" | "h" | "2x" => 6,
        "a" | "y" | "pa" | "1x" => 12,
        "q" | "4x" => 3,
        "m" | "12x" => 1,
        _ if starts(&["semimonth", "semiweek"]) => return None,
        _ if starts(&["semi", "half", "biannual", "twice", "halb", "semest", "半年", "每半年"]) => {
            6
        }
        _ if starts(&["annual", "annuel", "anual", "year", "jahrlich", "每年"]) => 12,
        _ if starts(&["quart", "qtr", "viertel", "trimest", "每季"]) => 3,
        _ if starts(&["month", "mthly", "monatlich", "mensuel", "每月"]) => 1,
        _ if starts(&["atmat", "maturity", "zero", "onmat", "uponmat"]) => {
            return Some(Frequency::Never);
        }
        _ => {
            let months = 12.0 * tenor(folded(cell).trim_start_matches("every"))?;
            (months >= 1.0 && (months - months.round()).abs() < 1e-9)
                .then_some(months.round() as u32)?
        }
    }))
}

/// Whether a cell can be nothing but a frequency, whatever its heading.
pub(super) fn is_plain_frequency(cell: &str) -> bool {
    is_in("semiannual semiannually annual annually quarterly monthly", &squeezed(cell))
}

/// A Bermudan call's dates are not given by that name, and are usually the coupons'.
pub(super) fn call_style(cell: &str) -> Option<CallFrequency> {
    let words = Words::as_written(cell);
    let styles = [
        ("american amer continuous continuously cont anytime any daily", CallFrequency::Daily),
        ("european euro eur once one onetime single", CallFrequency::Once),
        (
            "bermudan bermuda berm discrete discretely periodic periodically coupon ipd",
            CallFrequency::CouponDates,
        ),
    ];
    let mut named = styles.into_iter().filter(|(list, _)| words.has(list));
    named
        .next()
        .filter(|_| named.next().is_none() && words.iter().count() <= 4)
        .map(|(_, style)| style)
}

/// Years to the first call and between calls, from "5.000 x 1.000".
pub(super) fn call_pattern(cell: &str) -> Option<[f64; 2]> {
    let text = folded(cell);
    let (first, every) = text.split_once('x')?;
    let years = |text: &str| number(text.trim()).filter(|years| (0.0..=100.0).contains(years));
    Some([years(first)?, years(every)?])
}

pub(super) fn day_count(cell: &str) -> Option<DayCount> {
    let text = squeezed(cell).replace("actual", "a").replace("act", "a");
    Some(match text.as_str() {
        "30360" | "30360bondbasis" | "bondbasis" | "30360isda" | "30a360" | "360360"
        | "thirty360" => DayCount::Thirty360,
        "30360us" | "30u360" | "us30360" | "30360nasd" | "30360sia" => DayCount::Thirty360Us,
        "30e360" | "30360e" | "30360european" | "30360icma" | "30360isma" | "30e360icma"
        | "isma30360" | "icma30360" | "eurobondbasis" => DayCount::Thirty360European,
        "a360" => DayCount::Actual360,
        "a365" | "a365f" | "a365fixed" => DayCount::Actual365Fixed,
        "aa" | "aaicma" | "aaisma" | "aabond" | "icmaaa" | "ismaaa" => DayCount::ActualActualIcma,
        "aaisda" | "isdaaa" => DayCount::ActualActualIsda,
        _ => return None,
    })
}

/// The months between dates, where words and not a bare number give them.
pub(super) fn months_in_words(cell: &str) -> Option<u32> {
    if let Frequency::Months(months) = frequency(cell)? { Some(months) } else { None }
}

/// Why a bond that these words describe cannot be valued from a coupon and a maturity.
pub(super) fn other_terms(words: &Words) -> Option<Problem> {
    let floats = "frn frns float floater floaters floating flt fltg var variable vrdn vrdo adjustable step stepup stepped";
    // Bloomberg puts a V before a variable coupon.
    let is_marked = |word: &str| {
        word.len() < 4 && word.strip_prefix('v').is_some_and(|rest| rest.parse::<u8>().is_ok())
    };
    let (code, message) = match () {
        _ if words.has("tips tii inflation infl linker linkers cpi rpi indexed")
            || words.has_pair("index", "linked")
            || words.has_pair("treasury tsy gilt", "il") =>
        {
            (
                ProblemCode::InflationLinked,
                "The bond is linked to inflation, which is not modelled.",
            )
        }
        _ if words.has(floats) || words.iter().any(is_marked) => (
            ProblemCode::CouponNotFixed,
            "The coupon floats or steps, and the table does not say how.",
        ),
        _ if words.has("mbs umbs cmbs rmbs abs cmo clo tba remic")
            || words.has_pair("pass", "through thru")
            || words.has_pair("gnma fnma fhlmc ginnie fannie freddie mae mac", "pool") =>
        {
            (
                ProblemCode::MortgageOrAssetBacked,
                "The bond is backed by loans that prepay, which is not modelled.",
            )
        }
        _ if words.has("convertible prerefunded prere prerefd")
            || words.has_pair("pre", "refunded re refd")
            // Alone, it may be a convention centre.
            || words.has_pair("conv cvt", "nt nts note notes bd bds bond bonds deb debs sr sub") =>
        {
            (
                ProblemCode::OtherTerms,
                "The bond is convertible or pre-refunded, which its coupon and maturity do not describe.",
            )
        }
        _ => return None,
    };
    Some(Problem::new(code, message))
}
