//! Requests, results, and the one function that turns the first into the second.

mod price;
mod request;
#[cfg(feature = "schema")]
mod schema;

pub use price::{Include, PriceRequest, PriceResult};
pub use request::{Request, Response, run, run_json};
#[cfg(feature = "schema")]
pub use schema::schema;
