use serde::{Deserialize, Serialize};

use crate::math::ln_1p;

/// How often a quoted rate compounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Compounding {
    Continuous,
    Annual,
    Semiannual,
    Quarterly,
    Monthly,
}

impl Compounding {
    /// The continuously compounded rate that grows as fast as `rate`.
    pub(crate) fn to_continuous(self, rate: f64) -> f64 {
        let per_year = match self {
            Self::Continuous => return rate,
            Self::Annual => 1.0,
            Self::Semiannual => 2.0,
            Self::Quarterly => 4.0,
            Self::Monthly => 12.0,
        };
        per_year * ln_1p(rate / per_year)
    }
}
