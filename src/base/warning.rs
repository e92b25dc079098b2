use serde::Serialize;

/// What is doubtful about a usable input. A code keeps its meaning in every release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum WarningCode {
    /// A rate is so high that it may be a percentage written where a decimal belongs.
    HighRate,
    /// The volatility is far above what markets have shown.
    HighVolatility,
    /// The product outlives the curve's last point.
    CurveExtrapolated,
    /// The bond is valued before its issue date.
    NotYetIssued,
    /// The bond is valued on its maturity date.
    MaturesToday,
    /// A notice date has passed, and the price assumes that no notice was given.
    NoticePassed,
    /// A zero is called or put at other than its accreted value.
    ZeroCallPrice,
    /// The finest grid did not reach the tolerance.
    ToleranceNotMet,
}

/// A doubt about the input that did not stop the calculation.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Warning {
    /// The kind of doubt.
    pub code: WarningCode,
    /// The path of the field it concerns.
    pub field: String,
    /// The doubt as an English sentence.
    pub message: String,
}

impl Warning {
    pub(crate) fn new(
        code: WarningCode,
        field: impl Into<String>,
        message: impl Into<String>,
    ) -> Self {
        Self { code, field: field.into(), message: message.into() }
    }
}
