//! The LIBOR market model: a simple forward rate for each of the product's periods.

mod cev;
mod correlation;
mod paths;
mod reduction;
mod swaption;
mod tenor;
mod volatility;

pub use correlation::{Correlation, CorrelationMatrix, ExponentialCorrelation};
pub(crate) use paths::LiborPaths;
pub use reduction::FactorReduction;
use serde::{Deserialize, Serialize};
pub(crate) use swaption::ForwardSwap;
pub(crate) use tenor::Tenor;
use volatility::Surface;
pub use volatility::{
    ByForward, ByForwardAndTime, ByForwardAndTimeToFixing, ByTimeToFixing, FlatVolatility,
    ForwardVolatility, VolatilityTable,
};

use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::market::DiscountCurve;

/// `dFₖ = φ(Fₖ)·σₖ(t)·dWₖ` plus the drift of the spot measure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct LiborMarket {
    /// Each forward's relative volatility through time.
    pub volatility: ForwardVolatility,
    /// How the forwards move together.
    pub correlation: Correlation,
    /// The rank that the correlation is reduced to. Defaults to 8.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factors: Option<u32>,
    /// In place of `factors`: the fewest that keep the Frobenius error below this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor_tolerance: Option<f64>,
    /// The function φ. Without it the forwards are lognormal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skew: Option<Skew>,
}

tagged_enum! {
    /// How a forward's volatility depends on its level.
    pub enum Skew by "kind" {
        /// The forward plus a displacement is lognormal, so rates can be negative.
        "displaced" => Displaced(Displaced),
        /// Constant elasticity of variance.
        "cev" => Cev(Cev),
    }
}

/// `φ(F) = F + displacement`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Displaced {
    /// How far below zero rates can go.
    pub displacement: f64,
}

/// `φ(F) = F·(F/F(0))^(exponent − 1)`, so that the volatility given is the relative one today.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Cev {
    /// 1 is lognormal, and ½ is a square root.
    pub exponent: f64,
    /// For limited CEV: the rate beyond which the relative volatility grows no further.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<f64>,
}

impl LiborMarket {
    pub(crate) const HIGHEST_VOLATILITY: f64 = volatility::HIGHEST;

    /// Lognormal forwards with eight factors.
    pub fn new(
        volatility: impl Into<ForwardVolatility>,
        correlation: impl Into<Correlation>,
    ) -> Self {
        Self {
            volatility: volatility.into(),
            correlation: correlation.into(),
            factors: None,
            factor_tolerance: None,
            skew: None,
        }
    }

    pub(crate) fn resolve(&self) -> Result<Libor> {
        let rank = match (self.factors, self.factor_tolerance) {
            (factors, None) => {
                Rank::AtMost(check::whole("factors", factors.unwrap_or(8), 1..=200)? as usize)
            }
            (None, Some(tolerance)) => {
                Rank::Within(check::number("factorTolerance", tolerance, 0.0..=100.0)?)
            }
            (_, Some(tolerance)) => {
                return Err(Error::new(
                    ErrorCode::Conflict,
                    "factorTolerance",
                    tolerance,
                    "factors or factorTolerance, not both",
                ));
            }
        };
        let (mut displacement, mut cev) = (0.0, None);
        match self.skew {
            Some(Skew::Displaced(skew)) => {
                displacement = check::decimal("skew.displacement", skew.displacement, 0.0..=0.5)?
            }
            Some(Skew::Cev(skew)) => {
                check::number("skew.exponent", skew.exponent, 0.0..=1.5)?;
                skew.limit
                    .map(|limit| check::decimal("skew.limit", limit, 1e-6..=1.0))
                    .transpose()?;
                cev = Some(skew);
            }
            None => {}
        }
        self.correlation.check().within("correlation")?;
        Ok(Libor {
            surface: self.volatility.resolve().within("volatility")?,
            correlation: self.correlation.clone(),
            rank,
            displacement,
            cev,
        })
    }
}

#[derive(Clone, Copy, Debug)]
enum Rank {
    AtMost(usize),
    Within(f64),
}

/// A checked [`LiborMarket`].
#[derive(Clone, Debug)]
pub(crate) struct Libor {
    pub(crate) surface: Surface,
    correlation: Correlation,
    rank: Rank,
    displacement: f64,
    cev: Option<Cev>,
}

impl Libor {
    /// Today's displaced forward rate over `span`, and what money grows by in it.
    fn displaced_forward(&self, curve: &DiscountCurve, span: &[f64]) -> Result<(f64, f64)> {
        let growth = curve.discount(span[0]) / curve.discount(span[1]);
        let rate = (growth - 1.0) / (span[1] - span[0]);
        if rate + self.displacement <= 0.0 && span[0] > 0.0 {
            let accepted = format!(
                "forward rates above {}, but this one is for {:.2} years ahead; a displaced skew allows lower",
                0.0 - self.displacement,
                span[0]
            );
            return Err(Error::new(ErrorCode::NegativeForwards, "market.curve", rate, accepted));
        }
        Ok((rate + self.displacement, growth))
    }

    pub(super) fn has_one_factor(&self) -> bool {
        matches!(self.rank, Rank::AtMost(1))
    }
}
