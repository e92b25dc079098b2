//! The changed markets, models and terms that a study prices.

use super::WhatIfInput;
use crate::base::{Error, ErrorCode, Result, Warning, Within};
use crate::market::{Shift, Snapshot};
use crate::methods::{
    BondClaim, Claim, NoteClaim, NoteTimeline, OptionClaim, Settings, Simulation, SnowballProblem,
    Timeline, ZeroOption,
};
use crate::models::{Dynamics, GaussianPaths, HjmPaths, LiborPaths, Paths, ShortRate, Tenor};
use crate::products::{Contract, Product};
use crate::time::Date;

/// Wide enough that payoffs which jump still give a steady slope and curvature.
pub(super) const SLOPE_SHIFT: f64 = 0.001;
pub(super) const CURVATURE_SHIFT: f64 = 0.005;

/// The costlier results that are asked for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) redemption: bool,
    pub(crate) expected_coupons: bool,
    pub(crate) rate_fan: bool,
    pub(crate) sensitivities: bool,
    pub(crate) key_rates: bool,
    pub(crate) what_ifs: bool,
    pub(crate) sweeps: bool,
}

/// What a variant is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Label {
    Base,
    Shift(f64),
    /// A term, and the size of its shift.
    KeyRate(f64, f64),
    /// Lower or higher, by its sign, and how many points of volatility apart the two are.
    Volatility(f64),
    WhatIf(WhatIfInput, f64),
    Sweep(WhatIfInput, f64),
}

impl Label {
    /// A large change may take the terms or the curve out of bounds, and is then left out.
    pub(super) fn is_optional(self) -> bool {
        matches!(self, Self::WhatIf(..) | Self::Sweep(..))
    }
}

#[derive(Clone)]
pub(crate) struct Study {
    pub(crate) market: Snapshot,
    pub(crate) product: Product,
    pub(crate) model: Dynamics,
}

/// What is known of a product without simulating it.
pub(super) struct Basics {
    pub(super) settlement: Date,
    pub(super) accrued: f64,
    pub(super) straight: Option<f64>,
    pub(super) end: f64,
}

impl Study {
    pub(super) fn claim(&self, warnings: &mut Vec<Warning>) -> Result<(Box<dyn Claim>, Basics)> {
        let market = &self.market;
        let basics =
            |accrued, end| Basics { settlement: market.date, accrued, straight: None, end };
        Ok(match self.product.resolve(warnings).within("product")? {
            Contract::Bond(bond) => {
                let settlement = bond.settlement(market.date)?;
                bond.doubts(market.date, settlement, warnings);
                let timeline = Timeline::new(&bond, market, settlement);
                let basics =
                    basics(bond.accrued(settlement) / bond.outstanding(settlement), timeline.end);
                (
                    Box::new(BondClaim::new(&timeline, market.date)),
                    Basics { settlement, straight: Some(timeline.straight_price()), ..basics },
                )
            }
            Contract::Note(note) => {
                let position = note.position(market.date, warnings)?;
                let timeline = NoteTimeline::new(note, position, market);
                let basics = basics(position.accrued, timeline.end());
                (Box::new(NoteClaim::new(timeline, market)), basics)
            }
            Contract::Options(options) => {
                let options = ZeroOption::all(&options, market)?;
                let basics = basics(0.0, options[options.len() - 1].maturity);
                (Box::new(OptionClaim::new(options, &market.curve, market.date)), basics)
            }
        })
    }

    /// `tenor` is filled by the first simulation under the market model, and serves all that follow.
    pub(super) fn simulation(
        &self,
        settings: Settings,
        tenor: &mut Option<Tenor>,
    ) -> Result<Simulation> {
        let (claim, _) = self.claim(&mut Vec::new())?;
        let (itinerary, curve) = (&claim.route().itinerary, &self.market.curve);
        let paths: Box<dyn Paths> = match &self.model {
            Dynamics::ShortRate(ShortRate { factor, is_lognormal: false }) => {
                let end = itinerary.stops.last().map_or(0.0, |stop| stop.maturities[3]);
                factor
                    .on_grid(itinerary.stops.iter().map(|stop| stop.time))
                    .iter()
                    .try_for_each(|at| factor.log_deviation(at, end).map(drop))?;
                Box::new(GaussianPaths::new(factor, itinerary))
            }
            Dynamics::ShortRate(_) => {
                return Err(Error::new(
                    ErrorCode::Unsupported,
                    "model.kind",
                    "blackKarasinski",
                    "a model that can be simulated; this one prices bonds on the tree",
                ));
            }
            Dynamics::Libor(model) => {
                let tenor = match tenor {
                    Some(tenor) => tenor,
                    None => tenor.insert(Tenor::new(model, itinerary)?),
                };
                Box::new(LiborPaths::new(model, tenor, curve, itinerary)?)
            }
            Dynamics::Hjm(model) => {
                Box::new(HjmPaths::new(model, curve, itinerary, settings.steps_per_year))
            }
        };
        Simulation::new(claim, paths, settings)
    }

    /// `None` unless this is a snowball under Hull-White.
    pub(super) fn snowball(&self) -> Result<Option<SnowballProblem>> {
        let (Contract::Note(note), Some(factor)) =
            (self.product.resolve(&mut Vec::new()).within("product")?, self.model.gaussian())
        else {
            return Ok(None);
        };
        let position = note.position(self.market.date, &mut Vec::new())?;
        Ok(SnowballProblem::new(
            &NoteTimeline::new(note, position, &self.market),
            &self.market.curve,
            factor,
        ))
    }

    fn shifted(&self, shift: Shift) -> Self {
        Self { market: self.market.shifted(shift), ..self.clone() }
    }

    fn of(&self, product: Product) -> Self {
        Self { product, ..self.clone() }
    }

    /// The base first.
    pub(super) fn variants(&self, wanted: Wanted, end: f64) -> Vec<(Label, Self)> {
        let mut variants = vec![(Label::Base, self.clone())];
        if wanted.sensitivities {
            let shifts = [-SLOPE_SHIFT, SLOPE_SHIFT, -CURVATURE_SHIFT, CURVATURE_SHIFT];
            variants.extend(
                shifts.map(|size| (Label::Shift(size), self.shifted(Shift::parallel(size)))),
            );
            let (models, points) = self.model.bumped_volatility();
            variants.extend(
                [-points, points]
                    .map(Label::Volatility)
                    .into_iter()
                    .zip(models.map(|model| Self { model, ..self.clone() })),
            );
        }
        for years in Shift::key_terms(end).filter(|_| wanted.key_rates) {
            variants.extend([-SLOPE_SHIFT, SLOPE_SHIFT].map(|size| {
                (Label::KeyRate(years, size), self.shifted(Shift::key_rate(years, size)))
            }));
        }
        if wanted.what_ifs {
            type Change = fn(&Product, f64) -> Option<Product>;
            let changes: [(WhatIfInput, Change); 3] = [
                (WhatIfInput::Coupon, |product, change| Some(product.with_coupons_raised(change))),
                (WhatIfInput::Range, Product::with_range_raised),
                (WhatIfInput::Target, Product::with_target_raised),
            ];
            for (input, change) in changes {
                variants.extend([-0.005, 0.005].into_iter().filter_map(|size| {
                    Some((Label::WhatIf(input, size), self.of(change(&self.product, size)?)))
                }));
            }
        }
        if wanted.sweeps {
            variants.extend(
                self.sweeps().map(|(input, value, study)| (Label::Sweep(input, value), study)),
            );
        }
        variants
    }

    fn sweeps(&self) -> impl Iterator<Item = (WhatIfInput, f64, Self)> {
        let mut sweeps = Vec::new();
        if let Some(factor) = self.model.gaussian() {
            let under = |factor| Self {
                model: Dynamics::ShortRate(ShortRate { factor, is_lognormal: false }),
                ..self.clone()
            };
            let volatilities = [0.001, 0.0025, 0.005, 0.0075, 0.01, 0.0125];
            sweeps.extend(volatilities.map(|value| {
                (WhatIfInput::Volatility, value, under(factor.with_volatility(|_| value)))
            }));
            sweeps.extend([0.0, 0.02, 0.05, 0.1, 0.2, 0.3].map(|value| {
                (WhatIfInput::MeanReversion, value, under(factor.with_mean_reversion(value)))
            }));
        }
        sweeps.extend(
            [-0.01, -0.005, 0.0, 0.005, 0.01]
                .map(|size| (WhatIfInput::Shift, size, self.shifted(Shift::parallel(size)))),
        );
        if let Ok(Contract::Note(note)) = self.product.resolve(&mut Vec::new()) {
            let ends: Vec<Date> = note
                .periods
                .iter()
                .map(|period| period.end)
                .filter(|end| *end > self.market.date)
                .collect();
            let firsts = ends.iter().rev().step_by(ends.len().div_ceil(10).max(1)).rev();
            sweeps.extend(firsts.map(|first| {
                (
                    WhatIfInput::FirstCall,
                    self.market.time(*first),
                    self.of(self.product.callable_from(*first)),
                )
            }));
        }
        sweeps.into_iter()
    }
}
