//! Requests, results, and the one function that turns the first into the second.

mod calibrate;
mod comparable;
pub(crate) mod csv;
mod curves;
mod issuance;
mod notes;
mod offer;
mod portfolio;
mod price;
mod reinvestment;
mod repeated_keys;
mod replay;
mod request;
#[cfg(feature = "schema")]
mod schema;
mod smile;
#[cfg(test)]
mod turns;

pub use calibrate::{
    CalibrateRequest, ConvertedQuote, ConvertedQuotes, EstimateHullWhiteRequest, QuotesRequest,
    StripCapletsRequest,
};
pub use comparable::{ComparableModels, ComparableModelsRequest};
pub use curves::{CurveRequest, CurveRow, CurveTable, FitCurveRequest};
pub use issuance::IssuanceRequest;
pub use notes::{Coupons, CouponsRequest, EstimateCorrelationRequest, PaidCoupon};
pub use offer::{OfferInclude, OfferRequest, OfferResult};
pub use portfolio::PortfolioRequest;
pub use price::{Include, IssueTerms, IssuerProfit, PriceRequest, PriceResult};
pub use reinvestment::{
    FitLevyRequest, ReinvestmentInclude, ReinvestmentRequest, ReinvestmentResult,
};
pub use repeated_keys::repeated_keys;
pub use replay::{Replay, ReplayRequest, ReplayedCall, ReplayedIssue, ReplayedMonth};
pub use request::{Request, Response, run, run_json, run_with_progress};
#[cfg(feature = "schema")]
pub use schema::schema;
pub use smile::{HumpPoint, Smile, SmilePoint, SmileRequest, Smiles};
