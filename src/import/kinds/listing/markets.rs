//! The terms that are usual in a bond's market.

use super::rows::Listed;
use crate::base::WarningCode;
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::words::{Words, is_in};
use crate::products::Holding;
use crate::time::DayCount;

pub(super) fn is_cusip(cell: &str) -> bool {
    let bytes = cell.as_bytes();
    bytes.len() == 9
        && bytes.iter().all(u8::is_ascii_alphanumeric)
        && bytes[..3].iter().chain(&bytes[8..]).all(u8::is_ascii_digit)
        && bytes.iter().any(u8::is_ascii_alphabetic)
}

pub(super) fn is_isin(cell: &str) -> bool {
    let bytes = cell.as_bytes();
    bytes.len() == 12
        && bytes.iter().all(u8::is_ascii_alphanumeric)
        && bytes[..2].iter().all(u8::is_ascii_alphabetic)
        && bytes[11].is_ascii_digit()
}

pub(super) fn is_currency(cell: &str) -> bool {
    is_in("USD EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK CNY CNH HKD SGD TWD ZAR", cell)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Custom {
    pub(super) coupons_per_year: u32,
    pub(super) day_count: DayCount,
}

impl Custom {
    /// Also of the Taipei Exchange's bonds, and of any whose market is not known.
    pub(super) const EUROBOND: Self = Self { coupons_per_year: 1, day_count: DayCount::Thirty360 };

    const fn semiannual(day_count: DayCount) -> Self {
        Self { coupons_per_year: 2, day_count }
    }

    pub(super) fn in_the_us(name: &Words, code: &str) -> Self {
        let is_treasury =
            code.trim_start_matches("US").starts_with("912") || name.has("treasury treas ust tsy");
        Self::semiannual(match () {
            _ if is_treasury => DayCount::ActualActualIcma,
            _ if name.has("cd fdic") => DayCount::Actual365Fixed,
            _ => DayCount::Thirty360,
        })
    }

    /// By its currency and its `code`, an ISIN or a CUSIP. `None` if they say nothing.
    pub(super) fn of(currency: Option<&str>, code: &str, name: &Words) -> Option<Self> {
        let country = match () {
            _ if is_isin(code) => &code[..2],
            _ if code.is_empty() => "",
            _ => "US",
        };
        let annual = Self { coupons_per_year: 1, day_count: DayCount::ActualActualIcma };
        Some(match (currency.unwrap_or(""), country) {
            ("EUR" | "", "IT") | ("GBP" | "", "GB") | ("AUD" | "NZD" | "", "AU" | "NZ") => {
                Self::semiannual(DayCount::ActualActualIcma)
            }
            ("EUR", _)
            | ("GBP", "XS")
            | ("", "DE" | "FR" | "ES" | "NL" | "BE" | "AT" | "FI" | "IE" | "PT") => annual,
            (_, "XS" | "TW") => Self::EUROBOND,
            ("GBP" | "AUD" | "NZD", _) => Self::semiannual(DayCount::ActualActualIcma),
            ("CAD" | "JPY", _) | ("", "CA" | "JP") => Self::semiannual(DayCount::Actual365Fixed),
            ("USD", _) | ("", "US") => Self::in_the_us(name, code),
            ("", "") => return None,
            _ => Self::EUROBOND,
        })
    }
}

/// The currency in which most bonds with this ISIN's country are.
fn currency_of(isin: &str) -> Option<&'static str> {
    let countries = [
        ("US", "USD"),
        ("GB", "GBP"),
        ("JP", "JPY"),
        ("CA", "CAD"),
        ("AU", "AUD"),
        ("CH", "CHF"),
        ("DE FR ES IT NL BE AT FI IE PT GR", "EUR"),
    ];
    countries
        .into_iter()
        .find(|(list, _)| is_isin(isin) && is_in(list, &isin[..2]))
        .map(|(_, code)| code)
}

/// With no currencies given, bonds of other countries would be summed with dollars and valued on their curve.
pub(super) fn note_currencies(
    holdings: &mut [Holding],
    listed: &[Listed],
    codes: Option<&Column>,
    report: &mut Report,
) {
    let currencies: Vec<_> = listed.iter().map(|each| currency_of(codes?.of(each.row))).collect();
    if holdings.iter().all(|each| each.currency.is_none())
        && currencies.iter().flatten().any(|code| *code != "USD")
    {
        for (holding, code) in holdings.iter_mut().zip(currencies) {
            holding.currency = code.map(String::from);
        }
        let message =
            "The table gives no currencies, so they were inferred from the countries in the ISINs.";
        report.warn(WarningCode::AssumedCurrencies, "file", message);
    }
}
