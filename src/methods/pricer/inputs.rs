//! What is priced, and the changes that measures make to it.

use std::mem::discriminant;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::{Error, ErrorCode, Result, Warning, Within};
use crate::market::{Shift, Snapshot};
use crate::methods::european::ZeroOption;
use crate::methods::schedule::PricingSchedule;
use crate::models::{Dynamics, Model, ShortRate, VolatilityStep};
use crate::products::{Contract, Horizon, Options, Product, Security};
use crate::time::Date;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bump {
    /// In place of the market's.
    pub(crate) spread: Option<f64>,
    pub(crate) change: Change,
    /// Whether a perpetual is cut off sooner than usual.
    pub(crate) is_cut_sooner: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Change {
    #[default]
    None,
    Curve(Shift),
    VolatilityBy(f64),
    VolatilityTo(f64),
    MeanReversionTo(f64),
    /// A fitted model takes these steps, which may have been found for another mean reversion.
    Refitted {
        mean_reversion: Option<f64>,
        steps: Vec<VolatilityStep>,
    },
    CouponsBy(f64),
    /// The same for a bond, whose prices are then clean.
    CleanWithCouponsBy(f64),
    RangeBy(f64),
    TargetBy(f64),
    CallableFrom(Date),
}

#[derive(Clone)]
pub(crate) enum Instrument {
    Security { security: Arc<Security>, schedule: Arc<PricingSchedule> },
    Options { terms: Arc<Options>, open: Vec<ZeroOption> },
}

#[derive(Clone)]
pub(crate) struct Inputs {
    pub(crate) market: Snapshot,
    pub(crate) product: Arc<Product>,
    pub(crate) instrument: Instrument,
    pub(crate) model: Dynamics,
    pub(crate) horizon: Horizon,
    /// The request's model, where `model` is that with a fitted volatility.
    shape: Option<Arc<Model>>,
}

/// A perpetual is followed until a payment is worth a ten-thousandth, for 30 to 100 years. The market
/// model has only so many forwards, and an index may need fifty of them.
pub(crate) fn horizon(market: &Snapshot, is_market_model: bool) -> Horizon {
    let exponent =
        |years: f64| market.curve.exponent(years) + (market.hazard_rate + market.spread) * years;
    let years = (3..10).map(|decades| 10 * decades).find(|years| exponent(f64::from(*years)) > 9.2);
    let most_periods = if is_market_model { 140 } else { u32::MAX };
    Horizon { most_periods, ..Horizon::new(market.date, years.unwrap_or(100)) }
}

impl Instrument {
    /// `contract` as it stands on the market's date.
    fn new(contract: Contract, market: &Snapshot, warnings: &mut Vec<Warning>) -> Result<Self> {
        Ok(match contract {
            Contract::Security(security) => Self::of(
                Arc::new(security.matured_on(market.date).unwrap_or(security)),
                market,
                warnings,
            )?,
            Contract::Options(terms) => {
                Self::Options { open: ZeroOption::all(&terms, market)?, terms: Arc::new(terms) }
            }
        })
    }

    fn of(security: Arc<Security>, market: &Snapshot, warnings: &mut Vec<Warning>) -> Result<Self> {
        Ok(Self::Security {
            schedule: Arc::new(PricingSchedule::new(&security, market, warnings)?),
            security,
        })
    }

    fn on(&self, market: &Snapshot) -> Result<Self> {
        match self {
            Self::Security { security, schedule } => {
                match schedule.rediscounted(security, market) {
                    Some(schedule) => Ok(Self::Security {
                        security: security.clone(),
                        schedule: Arc::new(schedule),
                    }),
                    None => Self::of(security.clone(), market, &mut Vec::new()),
                }
            }
            Self::Options { terms, .. } => {
                Ok(Self::Options { open: ZeroOption::all(terms, market)?, terms: terms.clone() })
            }
        }
    }
}

impl Inputs {
    /// `contract` is `product`, resolved to `horizon`.
    pub(crate) fn new(
        market: Snapshot,
        product: &Product,
        contract: Contract,
        horizon: Horizon,
        model: Dynamics,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let instrument = Instrument::new(contract, &market, warnings)?;
        let end = match &instrument {
            Instrument::Security { security, schedule } => {
                security.add_warnings(market.date, schedule.settlement, warnings);
                let mut indexes = security.floating.iter().flat_map(|terms| &terms.indexes);
                if indexes.any(|index| index.is_spread()) {
                    warnings.extend(model.doubt_of_spread());
                }
                match schedule.named_indexes() {
                    Some(forecast) => {
                        forecast.add_warnings(schedule.horizon(), warnings);
                        schedule.horizon()
                    }
                    None => market.time(security.maturity),
                }
            }
            Instrument::Options { open, .. } => {
                warnings.extend(model.doubt_of_options());
                open[open.len() - 1].maturity
            }
        };
        market.curve.add_warnings("market.curve", end, warnings);
        Ok(Self {
            market,
            product: Arc::new(product.clone()),
            instrument,
            model,
            horizon,
            shape: None,
        })
    }

    /// Takes as its model `shape` with the volatility of `steps`.
    pub(crate) fn set_fitted(&mut self, shape: Arc<Model>, steps: &[VolatilityStep]) -> Result<()> {
        self.model = shape.with_volatility_steps(steps).resolve(&mut Vec::new())?;
        self.shape = Some(shape);
        Ok(())
    }

    fn refitted(&self, mean_reversion: Option<f64>, steps: &[VolatilityStep]) -> Result<Dynamics> {
        let shape = self.shape.as_deref().ok_or_else(|| Error::missing("fitTo", "a fit"))?;
        let changed = mean_reversion.map(|speed| shape.with_one_factor(speed));
        let model = changed.as_ref().unwrap_or(shape).with_volatility_steps(steps);
        let model = model.resolve(&mut Vec::new()).within("model")?;
        // Two factors with no volatility are one, and the pricer was chosen for that.
        if discriminant(&model) != discriminant(&self.model) {
            let accepted = "a volatility above zero, from which to find vega under two factors";
            return Err(Error::new(
                ErrorCode::Unsupported,
                "market.swaptions.points",
                (),
                accepted,
            ));
        }
        Ok(model)
    }

    /// A bond's or note's terms and schedule.
    pub(crate) fn security(&self) -> Result<(&Security, &PricingSchedule)> {
        self.shared().map(|(security, schedule)| (&**security, &**schedule))
    }

    pub(super) fn schedule(&self) -> Result<&Arc<PricingSchedule>> {
        self.shared().map(|(_, schedule)| schedule)
    }

    fn shared(&self) -> Result<(&Arc<Security>, &Arc<PricingSchedule>)> {
        match &self.instrument {
            Instrument::Security { security, schedule } => Ok((security, schedule)),
            Instrument::Options { .. } => Err(Error::missing("product", "a bond or a note")),
        }
    }

    /// The time of the last payment.
    pub(crate) fn end(&self) -> f64 {
        match &self.instrument {
            Instrument::Security { schedule, .. } => schedule.end,
            Instrument::Options { open, .. } => open[open.len() - 1].maturity,
        }
    }

    /// The time of the last rate that matters, which for an index may be years later.
    pub(crate) fn last_rate(&self) -> f64 {
        self.security().map_or(self.end(), |(_, schedule)| schedule.horizon())
    }

    pub(crate) fn bumped(&self, Bump { spread, change, is_cut_sooner }: &Bump) -> Result<Self> {
        let (mut market, mut model, mut terms) = (self.market.clone(), self.model.clone(), None);
        market.spread = spread.unwrap_or(market.spread);
        match *change {
            Change::None => {}
            Change::Curve(ref shift) => market = market.shifted(shift.clone()),
            Change::VolatilityBy(change) => model = model.with_volatility_raised(change),
            Change::VolatilityTo(value) => model = model.with_flat_volatility(value)?,
            Change::MeanReversionTo(value) => {
                if let Dynamics::ShortRate(ShortRate { factor, .. }) = &mut model {
                    *factor = factor.with_mean_reversion(value);
                }
            }
            Change::Refitted { mean_reversion, ref steps } => {
                model = self.refitted(mean_reversion, steps)?
            }
            Change::CouponsBy(change) | Change::CleanWithCouponsBy(change) => {
                terms = Some(self.product.with_coupons_raised(change))
            }
            Change::RangeBy(change) => terms = self.product.with_range_raised(change),
            Change::TargetBy(change) => terms = self.product.with_target_raised(change),
            Change::CallableFrom(first) => {
                terms = self.product.callable_from(first, self.security()?.0)
            }
        }
        let horizon = Horizon { is_sooner: *is_cut_sooner, ..self.horizon };
        let mut instrument = match terms.as_ref().or(is_cut_sooner.then_some(&*self.product)) {
            Some(terms) => Instrument::new(
                terms.resolve(horizon, &mut Vec::new()).within("product")?,
                &market,
                &mut Vec::new(),
            )?,
            None if spread.is_some() || matches!(change, Change::Curve(_)) => {
                self.instrument.on(&market)?
            }
            None => self.instrument.clone(),
        };
        if let (Change::CleanWithCouponsBy(_), Instrument::Security { schedule, .. }) =
            (change, &mut instrument)
        {
            Arc::make_mut(schedule).take_off_accrued();
        }
        Ok(Self {
            market,
            product: terms.map_or_else(|| self.product.clone(), Arc::new),
            instrument,
            model,
            horizon,
            shape: self.shape.clone(),
        })
    }
}
