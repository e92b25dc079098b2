use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Curve, DiscountCurve, OptionQuotes, Shift, SwaptionGrid, TermClock};
use crate::base::{Error, ErrorCode, Result, Within, check};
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
    /// Further curves, which a product's terms may name. Each moves with `curve`, and discounts nothing.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub curves: BTreeMap<String, Curve>,
    /// The issuer's risk of default. Without it there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub credit: Option<Credit>,
    /// A continuously compounded spread at which the product's payments are discounted, over and
    /// above the short rate. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<f64>,
    /// At-the-money swaption volatilities, each with its `years` and `tenorYears`, for a request's `fitTo`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub swaptions: Option<OptionQuotes>,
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
        Self {
            valuation_date,
            day_count: None,
            curve: curve.into(),
            curves: BTreeMap::new(),
            credit: None,
            spread: None,
            swaptions: None,
        }
    }

    pub(crate) fn resolve(&self) -> Result<Snapshot> {
        let credit = self.credit.unwrap_or(Credit::new(0.0, 0.0));
        let day_count =
            self.day_count.unwrap_or(DayCount::Actual365Fixed).without_coupons("dayCount")?;
        let clock = TermClock::new(self.valuation_date, day_count);
        check::length("curves", self.curves.len(), 0..=20)?;
        let named = |(name, curve): (&String, &Curve)| {
            Ok((name.clone(), curve.resolve_on(clock).within(name).within("curves")?))
        };
        let grid = |quotes| SwaptionGrid::new(quotes, day_count).map(Arc::new);
        Ok(Snapshot {
            date: self.valuation_date,
            day_count,
            curve: self.curve.resolve_on(clock).within("curve")?,
            curves: self.curves.iter().map(named).collect::<Result<_>>()?,
            hazard_rate: check::decimal("credit.hazardRate", credit.hazard_rate, 0.0..=1.0)?,
            recovery: check::decimal("credit.recovery", credit.recovery, 0.0..=1.0)?,
            spread: check::rate("spread", self.spread.unwrap_or(0.0))?,
            swaptions: self.swaptions.as_ref().map(grid).transpose().within("swaptions")?,
        })
    }
}

/// A checked [`Market`].
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    pub(crate) date: Date,
    pub(crate) day_count: DayCount,
    pub(crate) curve: DiscountCurve,
    curves: Vec<(String, DiscountCurve)>,
    pub(crate) hazard_rate: f64,
    pub(crate) recovery: f64,
    pub(crate) spread: f64,
    pub(crate) swaptions: Option<Arc<SwaptionGrid>>,
}

impl Snapshot {
    /// The model time of `date`.
    pub(crate) fn time(&self, date: Date) -> f64 {
        self.day_count.years(self.date, date)
    }

    /// On a later `date`, with the same rate for each term.
    pub(crate) fn on(&self, date: Date) -> Self {
        Self { date, ..self.clone() }
    }

    pub(crate) fn shifted(&self, shift: Shift) -> Self {
        let shifted =
            |(name, curve): &(String, DiscountCurve)| (name.clone(), curve.shifted(shift.clone()));
        Self {
            curves: self.curves.iter().map(shifted).collect(),
            curve: self.curve.shifted(shift),
            swaptions: self.swaptions.clone(),
            ..*self
        }
    }

    /// The curve that `name`, the value of `field`, stands for. With no name it is the market's own.
    pub(crate) fn curve_named(&self, field: &str, name: Option<&str>) -> Result<&DiscountCurve> {
        let Some(name) = name else { return Ok(&self.curve) };
        let found = self.curves.iter().find(|(known, _)| known == name);
        found.map(|(_, curve)| curve).ok_or_else(|| {
            let names: Vec<_> = self.curves.iter().map(|(name, _)| name.as_str()).collect();
            let known = if names.is_empty() { "none".into() } else { names.join(", ") };
            let accepted = format!("a name in market.curves, which has {known}");
            Error::new(ErrorCode::UnknownChoice, field, name, accepted)
        })
    }
}
