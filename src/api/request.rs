use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::Value;

use super::*;
use crate::analytics::{Issuance, Portfolio};
use crate::base::job::{self, AnyJob, Done, Mapped};
use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, Warning, json};
use crate::calibration::{
    Calibration, CapletStrip, CorrelationEstimate, CurveFit, HistoryEstimate, LevyFit,
};

/// Declares [`Request`], [`Response`] and the step from one to the other, from one list of tasks.
macro_rules! tasks {
    ($($(#[$meta:meta])* $label:literal => $variant:ident($request:ty) -> $result:ty $(, by $job:ident)?;)+) => {
        tagged_enum! {
            /// A calculation to carry out.
            #[allow(clippy::large_enum_variant, reason = "there is one request at a time")]
            pub enum Request by "task" {
                $($(#[$meta])* $label => $variant($request),)+
            }
        }

        /// The answer to a request. As JSON it is the result inside, with no wrapper.
        #[derive(Clone, Debug, PartialEq, Serialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "Result"))]
        #[serde(untagged)]
        #[non_exhaustive]
        pub enum Response {
            $(#[doc = concat!("The answer to a `", $label, "` request.")] $variant(Box<$result>),)+
        }

        impl Response {
            /// Adds doubts about the request, such as those of [`repeated_keys`].
            pub fn add_warnings(&mut self, warnings: Vec<Warning>) {
                match self {
                    $(Self::$variant(result) => result.warnings.extend(warnings),)+
                }
            }
        }

        impl Request {
            pub(crate) fn job(&self) -> Result<AnyJob<Response>> {
                Ok(match self {
                    $(Self::$variant(request) => {
                        let job: AnyJob<$result> = tasks!(@job request $($job)?);
                        Box::new(Mapped(job, |result| Response::$variant(Box::new(result))))
                    })+
                })
            }
        }
    };
    (@job $request:ident) => { Box::new(Done($request.run()?)) };
    (@job $request:ident $job:ident) => { $request.$job()? };
}

tasks! {
    /// Values a product.
    "price" => Price(PriceRequest) -> PriceResult, by job;
    /// Weighs a callable offer against a plain bond.
    "offer" => Offer(OfferRequest) -> OfferResult, by job;
    /// Values many bonds and notes.
    "portfolio" => Portfolio(PortfolioRequest) -> Portfolio, by job;
    /// Measures what reinvesting after a call can be expected to cost.
    "reinvestmentRisk" => ReinvestmentRisk(ReinvestmentRequest) -> ReinvestmentResult;
    /// Fits Lévy processes to the history of a yield.
    "fitLevy" => FitLevy(FitLevyRequest) -> LevyFit;
    /// Works out a note's coupons along one path of rates.
    "coupons" => Coupons(CouponsRequest) -> Coupons;
    /// Prices caplets across strikes.
    "smile" => Smile(SmileRequest) -> Smiles;
    /// Follows a callable bond through a history of curves.
    "replay" => Replay(ReplayRequest) -> Replay;
    /// Estimates how forward rates move together.
    "estimateCorrelation" => EstimateCorrelation(EstimateCorrelationRequest) -> CorrelationEstimate;
    /// Tabulates a curve.
    "curve" => Curve(CurveRequest) -> CurveTable;
    /// Fits an exponential curve.
    "fitCurve" => FitCurve(FitCurveRequest) -> CurveFit;
    /// Converts option quotes between prices and volatilities.
    "quotes" => Quotes(QuotesRequest) -> ConvertedQuotes;
    /// Finds the caplet volatilities behind cap quotes.
    "stripCaplets" => StripCaplets(StripCapletsRequest) -> CapletStrip;
    /// Fits a model to option quotes.
    "calibrate" => Calibrate(CalibrateRequest) -> Calibration, by job;
    /// Estimates Hull-White from a history of the short rate.
    "estimateHullWhite" => EstimateHullWhite(EstimateHullWhiteRequest) -> HistoryEstimate;
    /// Scales other models to be compared with one.
    "comparableModels" => ComparableModels(ComparableModelsRequest) -> ComparableModels;
    /// Describes the market that a listing shows.
    "issuance" => Issuance(IssuanceRequest) -> Issuance;
}

/// Declares the struct of one task's request, with the format version that each carries.
macro_rules! request_struct {
    ($(#[$meta:meta])* pub struct $name:ident { $($fields:tt)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            version: Version,
            $($fields)*
        }
    };
}

pub(super) use request_struct;

/// The version of the request format.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline, extend("const" = 1)))]
pub(super) struct Version(u32);

impl Version {
    pub(super) const CURRENT: Self = Self(1);
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        let version = Self(u32::deserialize(input)?);
        if version == Self::CURRENT { Ok(version) } else { Err(de::Error::custom("version 1")) }
    }
}

impl Request {
    /// Reads a request.
    ///
    /// # Errors
    /// If the text is not a request in a known format version. Values are checked later, by [`run`].
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(&json::parse(text)?)
    }

    pub(crate) fn from_value(value: &Value) -> Result<Self> {
        // First, because a later version's new fields would be a misleading thing to refuse.
        match value.get("version") {
            Some(version) if json::read::<Version>(version).is_err() => {
                let accepted = "1, the only format version that this release reads";
                Err(Error::new(
                    ErrorCode::UnsupportedVersion,
                    "version",
                    Value::clone(version),
                    accepted,
                ))
            }
            _ => json::read(value),
        }
    }
}

/// Carries out a request.
///
/// # Errors
/// If a value is out of range or at odds with another. The error names its field.
pub fn run(request: &Request) -> Result<Response> {
    run_with_progress(request, |_| ())
}

/// [`run`], calling `on_progress` now and then with the share of a long request that is done.
///
/// # Errors
/// As [`run`].
pub fn run_with_progress(request: &Request, mut on_progress: impl FnMut(f64)) -> Result<Response> {
    job::finish(&mut *request.job()?, &mut on_progress)
}

/// [`run`], from JSON text to JSON text.
///
/// ```
/// let result = callrisk::run_json(
///     r#"{"version": 1, "task": "price",
///         "market": {"valuationDate": "2021-01-15", "dayCount": "30/360",
///                    "curve": {"kind": "flat", "rate": 0.04, "compounding": "continuous"}},
///         "product": {"kind": "zeroCoupon", "issueDate": "2021-01-15", "maturityDate": "2051-01-15",
///                     "yield": 0.045, "call": {"firstDate": "2026-01-15", "everyMonths": 12}},
///         "model": {"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0.01}}"#,
/// )?;
/// assert!(result.starts_with(r#"{"dirtyPrice":82.7268"#));
/// # Ok::<(), callrisk::Error>(())
/// ```
///
/// # Errors
/// As [`Request::from_json`] and [`run`].
pub fn run_json(request: &str) -> Result<String> {
    let mut response = run(&Request::from_json(request)?)?;
    response.add_warnings(repeated_keys(request));
    Ok(json::write(&response))
}
