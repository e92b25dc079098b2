//! Requests that turn quotes or history into parameters.

use serde::Serialize;

use super::request::{Version, request_struct};
use crate::base::job::{self, AnyJob};
use crate::base::{Error, ErrorCode, Result, Warning, Within};
use crate::calibration::{
    Calibration, CapletStrip, Fit, HistoryEstimate, Sampling, Targets, Weighting,
    estimate_hull_white, strip_caplets,
};
use crate::market::{Convention, Curve, Instrument, Observation, OptionQuotes, Quoted};
use crate::time::Date;

fn quoted(
    curve: &Curve,
    quotes: &OptionQuotes,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Quoted>> {
    let curve = curve.resolve().within("curve")?;
    let quoted = quotes.resolve(&curve).within("quotes")?;
    let ends = quotes.points.iter().map(|quote| quote.years + quote.tenor_years.unwrap_or(0.0));
    curve.add_warnings("curve", ends.fold(0.0, f64::max), warnings);
    Ok(quoted)
}

request_struct! {
    /// Turns each quote's volatility into a price, or its price into volatilities.
    pub struct QuotesRequest {
        /// Interest rates.
        pub curve: Curve,
        /// The quotes.
        pub quotes: OptionQuotes,
    }
}

/// Quotes in every form.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ConvertedQuotes {
    /// In the order of the request.
    pub quotes: Vec<ConvertedQuote>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// An option's price and volatilities. A volatility is absent where none gives the price.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ConvertedQuote {
    /// As in the quote, or the at-the-money rate.
    pub strike: f64,
    /// Per 100 of notional.
    pub price: f64,
    /// By Black's formula, with the quotes' `shift`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub black_volatility: Option<f64>,
    /// By Bachelier's formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub normal_volatility: Option<f64>,
}

impl QuotesRequest {
    /// A request to convert `quotes`.
    pub fn new(curve: impl Into<Curve>, quotes: OptionQuotes) -> Self {
        Self { version: Version::CURRENT, curve: curve.into(), quotes }
    }

    /// Converts the quotes.
    ///
    /// # Errors
    /// If the curve or a quote is invalid.
    pub fn run(&self) -> Result<ConvertedQuotes> {
        let mut warnings = Vec::new();
        let convert = |Quoted { option, price, .. }: Quoted| ConvertedQuote {
            strike: option.strike,
            price,
            black_volatility: option.implied_volatility(Convention::Black, price),
            normal_volatility: option.implied_volatility(Convention::Normal, price),
        };
        let quotes =
            quoted(&self.curve, &self.quotes, &mut warnings)?.into_iter().map(convert).collect();
        Ok(ConvertedQuotes { quotes, warnings })
    }
}

request_struct! {
    /// Finds the caplet volatilities behind cap quotes.
    pub struct StripCapletsRequest {
        /// Interest rates.
        pub curve: Curve,
        /// Quotes of caps.
        pub quotes: OptionQuotes,
    }
}

impl StripCapletsRequest {
    /// A request to strip `quotes`.
    pub fn new(curve: impl Into<Curve>, quotes: OptionQuotes) -> Self {
        Self { version: Version::CURRENT, curve: curve.into(), quotes }
    }

    /// Strips the caplets.
    ///
    /// # Errors
    /// If the curve or a quote is invalid, or the quotes are not of caps.
    pub fn run(&self) -> Result<CapletStrip> {
        if self.quotes.instrument != Instrument::Cap {
            let instrument = serde_json::json!(self.quotes.instrument);
            return Err(Error::new(
                ErrorCode::UnknownChoice,
                "quotes.instrument",
                instrument,
                "cap",
            ));
        }
        let mut warnings = Vec::new();
        let quoted = quoted(&self.curve, &self.quotes, &mut warnings)?;
        let mut strip =
            strip_caplets(&Targets::new(quoted, self.quotes.convention, Weighting::Price))?;
        strip.warnings.extend(warnings);
        Ok(strip)
    }
}

request_struct! {
    /// Fits a model to option quotes.
    pub struct CalibrateRequest {
        /// Interest rates.
        pub curve: Curve,
        /// The quotes.
        pub quotes: OptionQuotes,
        /// The model, and which of its parameters are fitted.
        pub fit: Fit,
        /// Defaults to `price`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weighting: Option<Weighting>,
    }
}

impl CalibrateRequest {
    /// A request to fit the prices of `quotes`.
    pub fn new(curve: impl Into<Curve>, quotes: OptionQuotes, fit: impl Into<Fit>) -> Self {
        Self {
            version: Version::CURRENT,
            curve: curve.into(),
            quotes,
            fit: fit.into(),
            weighting: None,
        }
    }

    /// Fits the model.
    ///
    /// # Errors
    /// If the curve, a quote or a held parameter is invalid.
    pub fn run(&self) -> Result<Calibration> {
        job::finish(&mut *self.job()?, &mut |_| ())
    }

    pub(super) fn job(&self) -> Result<AnyJob<Calibration>> {
        let mut warnings = Vec::new();
        let quoted = quoted(&self.curve, &self.quotes, &mut warnings)?;
        let targets =
            Targets::new(quoted, self.quotes.convention, self.weighting.unwrap_or_default());
        // A model that cannot follow the curve names it as a price request does.
        self.fit.job(targets, self.curve.resolve()?, warnings).map_err(|error| {
            match error.field() {
                "market.curve" => {
                    Error::new(error.code(), "curve", error.value().clone(), error.accepted())
                }
                _ => error,
            }
        })
    }
}

request_struct! {
    /// Estimates Hull-White from a history of the short rate, by a first-order autoregression.
    pub struct EstimateHullWhiteRequest {
        /// A short rate, such as the three-month yield, in any order.
        pub series: Vec<Observation>,
        /// Leaves out earlier days.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub first_date: Option<Date>,
        /// Leaves out later days.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub last_date: Option<Date>,
        /// Defaults to `monthEnd`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub sampling: Option<Sampling>,
    }
}

impl EstimateHullWhiteRequest {
    /// A request that uses every month's end in `series`.
    pub fn new(series: Vec<Observation>) -> Self {
        Self {
            version: Version::CURRENT,
            series,
            first_date: None,
            last_date: None,
            sampling: None,
        }
    }

    /// Estimates the parameters.
    ///
    /// # Errors
    /// If the series is constant, has a date twice, or gives fewer than ten observations.
    pub fn run(&self) -> Result<HistoryEstimate> {
        let window = self.first_date.unwrap_or(Date::MIN)..=self.last_date.unwrap_or(Date::MAX);
        let mut series = Observation::checked("series", &self.series)?;
        series.retain(|(date, _)| window.contains(date));
        estimate_hull_white(series, self.sampling.unwrap_or_default())
    }
}
