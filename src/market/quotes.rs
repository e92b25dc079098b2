//! Market quotes of caps, caplets and swaptions.

use serde::{Deserialize, Serialize};

use super::{Convention, DiscountCurve, Optionlet, RateOption, TermClock};
use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::time::DayCount;

/// What is quoted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Instrument {
    /// A caplet for every period but the first, until `years`.
    Cap,
    /// One period's rate, fixed at `years`.
    Caplet,
    /// The right at `years` to pay a fixed rate for `tenorYears`.
    Swaption,
}

/// Quotes of options on interest rates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct OptionQuotes {
    /// What is quoted.
    pub instrument: Instrument,
    /// The formula that the volatilities belong to.
    pub convention: Convention,
    /// For shifted Black: what is added to the rate and the strike. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: Option<f64>,
    /// Defaults to 4 for caps and caplets, and to 2 for swaptions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub payments_per_year: Option<u32>,
    /// How a caplet's rate, or a swap's fixed rate, accrues. Defaults to 30/360. Options on SOFR and
    /// €STR are quoted ACT/360.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day_count: Option<DayCount>,
    /// The quotes.
    pub points: Vec<OptionQuote>,
}

/// One quote: a `volatility` or a `price`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct OptionQuote {
    /// Years to a cap's end, or to the expiry of a caplet or swaption.
    pub years: f64,
    /// The length of a swaption's swap.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tenor_years: Option<f64>,
    /// Defaults to at the money: the forward rate, or for a cap the swap rate of the same term.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strike: Option<f64>,
    /// The volatility, as a decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volatility: Option<f64>,
    /// The price per 100 of notional.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub price: Option<f64>,
}

/// A checked quote.
#[derive(Clone, Debug)]
pub(crate) struct Quoted {
    pub(crate) quote: OptionQuote,
    pub(crate) option: RateOption,
    pub(crate) price: f64,
}

impl OptionQuote {
    /// An at-the-money quote.
    pub fn new(years: f64, volatility: f64) -> Self {
        Self { years, tenor_years: None, strike: None, volatility: Some(volatility), price: None }
    }
}

impl OptionQuotes {
    /// Quotes with the usual payment frequency.
    pub fn new(instrument: Instrument, convention: Convention, points: Vec<OptionQuote>) -> Self {
        Self {
            instrument,
            convention,
            shift: None,
            payments_per_year: None,
            day_count: None,
            points,
        }
    }

    /// The years between payments. It also checks how many quotes there are.
    pub(super) fn period(&self) -> Result<f64> {
        let usual = if self.instrument == Instrument::Swaption { 2 } else { 4 };
        let per_year =
            check::frequency("paymentsPerYear", self.payments_per_year.unwrap_or(usual))?;
        check::length("points", self.points.len(), 1..=500)?;
        Ok(1.0 / f64::from(per_year))
    }

    fn accrues_by(&self) -> DayCount {
        self.day_count.unwrap_or(DayCount::Thirty360)
    }

    /// The years of interest in a `period`.
    pub(super) fn accrual(&self, period: f64) -> f64 {
        TermClock::UNDATED.counting(self.accrues_by()).years(period)
    }

    pub(super) fn checked_shift(&self) -> Result<f64> {
        match (self.shift, self.convention) {
            (Some(shift), Convention::Normal) if shift != 0.0 => {
                let accepted = "a shift only with Black's volatilities";
                Err(Error::new(ErrorCode::Conflict, "shift", shift, accepted))
            }
            (shift, _) => check::decimal("shift", shift.unwrap_or(0.0), 0.0..=0.5),
        }
    }

    pub(crate) fn resolve(&self, curve: &DiscountCurve) -> Result<Vec<Quoted>> {
        let (period, shift) = (self.period()?, self.checked_shift()?);
        let quoted = |(index, quote): (usize, &OptionQuote)| {
            let option = self.option(quote, curve, period, shift).within(index)?;
            Ok(Quoted { price: self.price(quote, &option).within(index)?, quote: *quote, option })
        };
        self.points.iter().enumerate().map(quoted).collect::<Result<_>>().within("points")
    }

    fn option(
        &self,
        quote: &OptionQuote,
        curve: &DiscountCurve,
        period: f64,
        shift: f64,
    ) -> Result<RateOption> {
        let years = check::term("years", quote.years)?;
        let (day_count, accrual) = (self.accrues_by(), self.accrual(period));
        let optionlet = |expiry, periods| Optionlet {
            accrual,
            shift,
            ..Optionlet::new(curve, expiry, period, periods)
        };
        let optionlets = match (self.instrument, quote.tenor_years) {
            (Instrument::Cap, None) => {
                let starts = 1..periods("years", years, period, 2)?;
                starts.map(|index| optionlet(f64::from(index) * period, 1)).collect()
            }
            (Instrument::Caplet, None) => vec![optionlet(years, 1)],
            (Instrument::Swaption, Some(tenor)) => {
                vec![optionlet(years, periods("tenorYears", tenor, period, 1)?)]
            }
            (Instrument::Swaption, None) => {
                return Err(Error::missing("tenorYears", "the swap's length"));
            }
            (_, Some(tenor)) => {
                return Err(Error::new(
                    ErrorCode::Conflict,
                    "tenorYears",
                    tenor,
                    "a tenor only for a swaption",
                ));
            }
        };
        let strike = match (quote.strike, self.instrument) {
            (Some(strike), _) => check::rate("strike", strike)?,
            (None, Instrument::Cap) => {
                curve.swap_rate(years, (1.0 / period).round() as u32, day_count, TermClock::UNDATED)
            }
            (None, _) => optionlets[0].forward(),
        };
        Ok(RateOption { optionlets, strike })
    }

    fn price(&self, quote: &OptionQuote, option: &RateOption) -> Result<f64> {
        match (quote.volatility, quote.price) {
            (Some(volatility), None) if !option.suits(self.convention) => {
                let accepted = "a normal volatility or a larger shift, since Black's needs a positive strike and forward rates";
                Err(Error::new(ErrorCode::NegativeForwards, "volatility", volatility, accepted))
            }
            (Some(volatility), None) => {
                Ok(option.price(self.convention, self.convention.check_volatility(volatility)?))
            }
            (None, Some(price)) => check::number("price", price, 0.0..=1000.0),
            (None, None) => Err(Error::missing("volatility", "a volatility or a price")),
            (Some(_), Some(price)) => Err(Error::new(
                ErrorCode::Conflict,
                "price",
                price,
                "a volatility or a price, not both",
            )),
        }
    }
}

fn periods(field: &str, years: f64, period: f64, fewest: u32) -> Result<u32> {
    let count =
        check::number(field, years, f64::from(fewest) * period - 1e-3..=check::MAX_YEARS)? / period;
    if (count - count.round()).abs() > 0.01 {
        let accepted = format!("a whole number of periods of {period:.4} years");
        return Err(Error::new(ErrorCode::Conflict, field, years, accepted));
    }
    Ok(count.round() as u32)
}
