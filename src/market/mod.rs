//! The valuation date, interest rates and the issuer's credit.

mod bootstrap;
mod compounding;
mod curve;
mod discount;
mod history;
mod option_formula;
mod quotes;
mod rate_option;
mod snapshot;
mod swap_curve;
mod swaption_grid;
mod terms;

pub use compounding::Compounding;
pub use curve::{
    Curve, ExponentialCurve, FlatCurve, Interpolation, ParCurve, RatePoint, ZeroCurve,
};
pub(crate) use discount::{DiscountCurve, Shift};
pub(crate) use history::Fixings;
pub use history::{DatedCurve, Observation};
pub use option_formula::Convention;
pub(crate) use quotes::Quoted;
pub use quotes::{Instrument, OptionQuote, OptionQuotes};
pub(crate) use rate_option::{Optionlet, RateOption};
pub(crate) use snapshot::Snapshot;
pub use snapshot::{Credit, Market};
pub use swap_curve::SwapCurve;
pub(crate) use swaption_grid::{GridPoint, Reading, SwaptionGrid};
pub(crate) use terms::TermClock;
