//! A market price, as a request or a listing gives it.

use serde::{Deserialize, Serialize};

/// A market price, per 100 of outstanding face, or a yield. Give one of the three.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Quote {
    /// Without accrued interest, or a zero's accretion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clean_price: Option<f64>,
    /// With it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dirty_price: Option<f64>,
    /// A bond's yield to worst.
    #[serde(rename = "yield", skip_serializing_if = "Option::is_none")]
    pub yield_to_worst: Option<f64>,
}

impl Quote {
    const NONE: Self = Self { clean_price: None, dirty_price: None, yield_to_worst: None };

    /// A clean price.
    pub fn clean(price: f64) -> Self {
        Self { clean_price: Some(price), ..Self::NONE }
    }

    /// A dirty price.
    pub fn dirty(price: f64) -> Self {
        Self { dirty_price: Some(price), ..Self::NONE }
    }

    /// A yield to worst.
    pub fn at_yield(rate: f64) -> Self {
        Self { yield_to_worst: Some(rate), ..Self::NONE }
    }
}
