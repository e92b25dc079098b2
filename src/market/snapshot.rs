use serde::{Deserialize, Serialize};

use super::{Curve, DiscountCurve, Shift};
use crate::base::{Result, Within, check};
use crate::time::{Date, DayCount};

/// Everything that the market says on the valuation date.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Market {
    /// The day that the rates are for.
    pub valuation_date: Date,
    /// Turns dates into model time. Defaults to ACT/365F.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day_count: Option<DayCount>,
    /// Risk-free interest rates.
    pub curve: Curve,
    /// The issuer's risk of default. Without it there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub credit: Option<Credit>,
    /// A continuously compounded spread at which the product's payments are discounted, over and
    /// above the short rate. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<f64>,
}

/// The issuer's risk of default, independent of interest rates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Credit {
    /// The constant rate of default per year.
    pub hazard_rate: f64,
    /// The share of face (of issue price, for a zero) that is paid at once on default.
    pub recovery: f64,
}

impl Credit {
    /// Default at `hazard_rate` a year, which pays `recovery` × 100.
    pub fn new(hazard_rate: f64, recovery: f64) -> Self {
        Self { hazard_rate, recovery }
    }
}

impl Market {
    /// A market with no default risk.
    pub fn new(valuation_date: Date, curve: impl Into<Curve>) -> Self {
        Self { valuation_date, day_count: None, curve: curve.into(), credit: None, spread: None }
    }

    pub(crate) fn resolve(&self) -> Result<Snapshot> {
        let credit = self.credit.unwrap_or(Credit::new(0.0, 0.0));
        let day_count = self.day_count.unwrap_or(DayCount::Actual365Fixed);
        Ok(Snapshot {
            date: self.valuation_date,
            day_count: day_count.without_coupons("dayCount")?,
            curve: self.curve.resolve().within("curve")?,
            hazard_rate: check::decimal("credit.hazardRate", credit.hazard_rate, 0.0..=1.0)?,
            recovery: check::decimal("credit.recovery", credit.recovery, 0.0..=1.0)?,
            spread: check::rate("spread", self.spread.unwrap_or(0.0))?,
        })
    }
}

/// A checked [`Market`].
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    pub(crate) date: Date,
    pub(crate) day_count: DayCount,
    pub(crate) curve: DiscountCurve,
    pub(crate) hazard_rate: f64,
    pub(crate) recovery: f64,
    pub(crate) spread: f64,
}

impl Snapshot {
    /// The model time of `date`.
    pub(crate) fn time(&self, date: Date) -> f64 {
        self.day_count.years(self.date, date)
    }

    pub(crate) fn shifted(&self, shift: Shift) -> Self {
        Self { curve: self.curve.shifted(shift), ..*self }
    }
}
