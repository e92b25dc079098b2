//! What every layer shares: refusals, warnings, input checks and the JSON reader.

pub(crate) mod check;
mod error;
pub(crate) mod job;
pub(crate) mod json;
mod order;
pub(crate) mod tagged;
pub(crate) mod turn;
mod warning;

pub use error::{Error, ErrorCode};
pub(crate) use error::{Result, Within};
pub(crate) use order::sort_by;
pub use warning::{Warning, WarningCode};
