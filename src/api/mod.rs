//! Requests, results, and the one function that turns the first into the second.

mod calibrate;
pub(crate) mod csv;
mod curves;
mod portfolio;
mod price;
mod reinvestment;
mod request;
#[cfg(feature = "schema")]
mod schema;

pub use calibrate::{
    CalibrateRequest, ConvertedQuote, ConvertedQuotes, EstimateHullWhiteRequest, QuotesRequest,
    StripCapletsRequest,
};
pub use curves::{CurveRequest, CurveRow, CurveTable, FitCurveRequest};
pub use portfolio::PortfolioRequest;
pub use price::{Include, PriceRequest, PriceResult};
pub use reinvestment::{
    FitLevyRequest, ReinvestmentInclude, ReinvestmentRequest, ReinvestmentResult,
};
pub use request::{Request, Response, run, run_json, run_with_progress};
#[cfg(feature = "schema")]
pub use schema::schema;
