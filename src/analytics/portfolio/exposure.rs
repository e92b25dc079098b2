//! What one bond adds to a portfolio's risk, per 100 of its amount.

use serde::{Deserialize, Serialize};

use super::{BondValue, PortfolioInclude};
use crate::analytics::valuation::{Valuation, all, unless_refused};
use crate::analytics::{Redemption, RedemptionDate};
use crate::base::{ErrorCode, Result};
use crate::market::Shift;
use crate::methods::pricer::{self, Bump, Change, Effort, Inputs, Priced, Pricer};
use crate::products::{Coupon, Side};
use crate::time::Date;

pub(super) const FALLS: [f64; 3] = [-0.005, -0.01, -0.02];

/// At its quote if it has one.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Exposure {
    /// Each year's probability of a call.
    pub(super) calls: Vec<YearsCalls>,
    /// From the shortest term on.
    pub(super) key_rates: Vec<KeyRateLoss>,
    /// A year's fixed coupons or accretion.
    pub(super) income: f64,
    /// One for each of `FALLS`, unless the model cannot follow the curve so low.
    pub(super) after_falls: Vec<Option<AfterFall>>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct YearsCalls {
    pub(super) year: i32,
    pub(super) probability: f64,
}

/// The price lost per unit rise.
#[derive(Serialize, Deserialize)]
pub(super) struct KeyRateLoss {
    pub(super) years: f64,
    pub(super) loss: f64,
    pub(super) error: f64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct AfterFall {
    pub(super) call_probability: f64,
    pub(super) income_lost: f64,
}

/// Runs `measure` to its end, at `spread` or else at the market's.
pub(super) async fn measure_at<T>(
    spread: Option<f64>,
    pricer: &mut dyn Pricer,
    inputs: &Inputs,
    measure: &(dyn Fn(&Valuation) -> Priced<T> + Sync),
) -> Result<T> {
    let at_spread =
        spread.map(|_| inputs.bumped(&Bump { spread, ..Bump::default() })).transpose()?;
    let inputs = at_spread.as_ref().unwrap_or(inputs);
    pricer::settle(pricer, |pricer| measure(&Valuation { pricer, inputs, spread })).await
}

fn calls(redemption: &Redemption) -> impl Iterator<Item = &RedemptionDate> {
    redemption.dates.iter().filter(|ending| ending.side == Some(Side::Call))
}

pub(super) fn calls_by_year(redemption: &Redemption) -> Vec<YearsCalls> {
    let mut years: Vec<YearsCalls> = Vec::new();
    for call in calls(redemption) {
        match years.last_mut() {
            Some(last) if last.year == call.date.year() => last.probability += call.probability,
            _ => years.push(YearsCalls { year: call.date.year(), probability: call.probability }),
        }
    }
    years
}

pub(super) fn chance_within_year(redemption: &Redemption, today: Date) -> f64 {
    let within = calls(redemption).filter(|call| call.date <= today.add_months(12));
    within.fold(0.0, |sum, call| sum + call.probability).min(1.0)
}

impl Exposure {
    /// All but its calls.
    pub(super) async fn new(
        pricer: &mut dyn Pricer,
        inputs: &Inputs,
        value: &BondValue,
        include: &[PortfolioInclude],
    ) -> Result<Self> {
        let (mut exposure, spread) =
            (Self::default(), value.at_quote.as_ref().and_then(|at| at.option_adjusted_spread));
        if value.market_value.is_none() {
            return Ok(exposure);
        }
        if include.contains(&PortfolioInclude::KeyRates) {
            exposure.key_rates = measure_at(spread, pricer, inputs, &|valuation| {
                let losses = valuation.key_rate_losses()?.into_iter();
                Ok(losses
                    .map(|(years, loss)| KeyRateLoss {
                        years,
                        loss: loss.value(),
                        error: loss.error(),
                    })
                    .collect())
            })
            .await?;
        }
        if include.contains(&PortfolioInclude::IncomeLost) {
            let (security, schedule) = inputs.security()?;
            let (rate, principal) =
                match security.periods[security.period_index(inputs.market.date)].coupon {
                    Coupon::Fixed(rate) => (rate, 100.0),
                    Coupon::Accreting { rate, .. } => (rate, 100.0 + schedule.accrued),
                    _ => (0.0, 0.0),
                };
            exposure.income = rate * principal;
            exposure.after_falls = measure_at(spread, pricer, inputs, &|valuation| {
                all(FALLS.into_iter().map(|shift| valuation.after_fall(shift, rate, principal)))
            })
            .await?;
        }
        Ok(exposure)
    }
}

impl Valuation<'_> {
    /// For a bond that earns `rate` on `principal`.
    fn after_fall(&self, shift: f64, rate: f64, principal: f64) -> Priced<Option<AfterFall>> {
        let (market, (security, schedule)) = (&self.inputs.market, self.inputs.security()?);
        let profile = self
            .pricer
            .profile(&self.bump(Change::Curve(Shift::parallel(shift))), Effort::ValueOnly);
        let Some(profile) =
            unless_refused(profile, |error| error.code() == ErrorCode::NegativeForwards)?
        else {
            return Ok(None);
        };
        let call_probability = chance_within_year(&self.redemption(&profile)?, market.date);
        let per_year = security.compounding(schedule.settlement).max(1);
        // The spread compounds continuously, as the shift does.
        let curve = market.curve.shifted(Shift::parallel(shift + market.spread));
        let reinvested_at = curve.par_rate(schedule.end.max(1.0), per_year);
        let income_lost = call_probability * principal * (rate - reinvested_at).max(0.0);
        Ok(Some(AfterFall { call_probability, income_lost }))
    }
}
