use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::Value;

use super::{PriceRequest, PriceResult};
use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, json};

tagged_enum! {
    /// A calculation to carry out.
    pub enum Request by "task" {
        /// Values a product.
        "price" => Price(PriceRequest),
    }
}

/// The answer to a request. As JSON it is the result inside, with no wrapper.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "Result"))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Response {
    /// The answer to a `price` request.
    Price(Box<PriceResult>),
}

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
        let value = json::parse(text)?;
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
            _ => json::read(&value),
        }
    }
}

/// Carries out a request.
///
/// # Errors
/// If a value is out of range or at odds with another. The error names its field.
pub fn run(request: &Request) -> Result<Response> {
    Ok(match request {
        Request::Price(request) => Response::Price(Box::new(request.run()?)),
    })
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
/// assert!(result.starts_with(r#"{"dirtyPrice":82.7269"#));
/// # Ok::<(), callrisk::Error>(())
/// ```
///
/// # Errors
/// As [`Request::from_json`] and [`run`].
pub fn run_json(request: &str) -> Result<String> {
    Ok(json::write(&run(&Request::from_json(request)?)?))
}
