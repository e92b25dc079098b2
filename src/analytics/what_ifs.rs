//! Prices with one term or one input changed.

use serde::Serialize;

use super::valuation::{Valuation, all, unless_refused};
use crate::calibration::BondFit;
use crate::market::Shift;
use crate::methods::pricer::{Change, Estimate, Priced};
use crate::models::Dynamics;
use crate::time::Date;

/// What a what-if or a sweep changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum WhatIfInput {
    /// The value is added to every stated coupon, margin and strike.
    Coupon,
    /// The value is added to the top of every range.
    Range,
    /// The value is added to the target.
    Target,
    /// The value is a short-rate model's volatility, or the larger of two factors'.
    Volatility,
    /// The value is a one-factor short-rate model's mean reversion.
    MeanReversion,
    /// The value is added to every zero rate.
    Shift,
    /// The value is the years to the first call, after which every coupon date is one, or for a zero every year.
    FirstCall,
}

/// The prices with one input changed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct WhatIf {
    /// What is changed.
    pub input: WhatIfInput,
    /// To or by what.
    pub value: f64,
    /// The dirty price.
    pub dirty_price: f64,
    /// The same without calls and puts.
    pub straight_price: f64,
    /// The dirty price less the unchanged one.
    pub change: f64,
    /// The error of `change`.
    pub change_error: f64,
}

struct Case {
    input: WhatIfInput,
    value: f64,
    change: Change,
}

fn cases(
    input: WhatIfInput,
    values: impl IntoIterator<Item = f64>,
    change: fn(f64) -> Change,
) -> impl Iterator<Item = Case> {
    values.into_iter().map(move |value| Case { input, value, change: change(value) })
}

impl Valuation<'_> {
    pub(crate) fn what_ifs(&self) -> Priced<Vec<WhatIf>> {
        let (product, sizes) = (&self.inputs.product, [-0.005, 0.005].into_iter());
        let keeps_rate = |size: &f64| {
            product.bond_rate().is_none_or(|(rate, limits)| limits.contains(&(rate + size)))
        };
        let coupons =
            cases(WhatIfInput::Coupon, sizes.clone().filter(keeps_rate), Change::CouponsBy);
        let ranges = sizes.clone().filter(|size| product.with_range_raised(*size).is_some());
        let targets = sizes.filter(|size| product.with_target_raised(*size).is_some());
        let others = cases(WhatIfInput::Range, ranges, Change::RangeBy).chain(cases(
            WhatIfInput::Target,
            targets,
            Change::TargetBy,
        ));
        self.compare(coupons.chain(others).collect())
    }

    /// With a `fit`, each mean reversion is fitted to the same swaptions.
    pub(crate) fn sweeps(&self, fit: Option<&BondFit>) -> Priced<Vec<WhatIf>> {
        let (market, mut sweeps) = (&self.inputs.market, Vec::new());
        let volatilities: &[f64] = match &self.inputs.model {
            Dynamics::ShortRate(model) if model.is_lognormal => &[0.02, 0.05, 0.1, 0.15, 0.2, 0.25],
            Dynamics::ShortRate(_) | Dynamics::TwoFactor(_) => {
                &[0.001, 0.0025, 0.005, 0.0075, 0.01, 0.0125]
            }
            _ => &[],
        };
        sweeps.extend(cases(
            WhatIfInput::Volatility,
            volatilities.iter().copied(),
            Change::VolatilityTo,
        ));
        if let Dynamics::ShortRate(_) = &self.inputs.model {
            for value in [0.0, 0.02, 0.05, 0.1, 0.2, 0.3] {
                let held = Ok(Change::MeanReversionTo(value));
                let change = fit.map_or(held, |fit| fit.at_mean_reversion(value))?;
                sweeps.push(Case { input: WhatIfInput::MeanReversion, value, change });
            }
        }
        sweeps.extend(cases(WhatIfInput::Shift, [-0.01, -0.005, 0.0, 0.005, 0.01], |size| {
            Change::Curve(Shift::parallel(size))
        }));
        if let Ok((security, _)) = self.inputs.security() {
            let end = match security.is_perpetual {
                true => security.roll.date(security.roll.index_at(market.date.add_months(240))),
                false => security.maturity,
            };
            let last = security.roll.index_at(end.add_days(-1));
            let regular = (0..).map(|index| security.roll.date(last - index));
            let back_from_maturity = [end].into_iter().chain(regular);
            let dates: Vec<Date> = back_from_maturity
                .take_while(|date| *date > market.date.max(security.issue))
                .collect();
            let firsts = dates.iter().step_by(dates.len().div_ceil(10).max(1)).rev();
            sweeps.extend(firsts.map(|first| Case {
                input: WhatIfInput::FirstCall,
                value: market.time(*first),
                change: Change::CallableFrom(*first),
            }));
        }
        self.compare(sweeps)
    }

    /// A large change may take the terms or the curve out of bounds, and is then left out.
    fn compare(&self, cases: Vec<Case>) -> Priced<Vec<WhatIf>> {
        let compare = |Case { input, value, change }| {
            let Some(changed) = unless_refused(self.price(change), |_| true)? else {
                return Ok(None);
            };
            let change = Estimate::combine(
                [&changed.dirty, &self.price(Change::None)?.dirty],
                |[changed, price]| changed - price,
            );
            Ok(Some(WhatIf {
                input,
                value,
                dirty_price: changed.dirty.value(),
                straight_price: changed.straight,
                change: change.value(),
                // Only shared paths make a large change more precise than the prices.
                change_error: if change.is_simulated() {
                    change.error()
                } else {
                    change.error().max(changed.error)
                },
            }))
        };
        Ok(all(cases.into_iter().map(compare))?.into_iter().flatten().collect())
    }
}
