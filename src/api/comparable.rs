//! Models that agree on how much rates move, so that their prices can be compared.

use serde::Serialize;

use super::PriceRequest;
use super::request::{Version, request_struct};
use crate::base::{Result, Warning, WarningCode, Within};
use crate::calibration::fit_shapes;
use crate::market::Market;
use crate::models::{
    ExponentialCorrelation, FlatVolatility, HjmFactor, HullWhite, LiborMarket, Model, StochasticHjm,
};
use crate::products::{CapFloor, Side};

request_struct! {
    /// Scales each model that can be simulated to give a ten-year at-the-money cap the price that `model` does.
    /// If the market has `swaptions`, it instead fits each model's shape to them, for use with `fitTo`.
    pub struct ComparableModelsRequest {
        /// Only its date, day count, curve and swaptions matter.
        pub market: Market,
        /// Without swaptions, any but Black-Karasinski, which prices no caps.
        pub model: Model,
    }
}

/// Models with the same price for one cap, or fitted to the same swaptions.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ComparableModels {
    /// Hull-White, the market model and stochastic HJM. The request's own is as it was given, and the
    /// others have illustrative parameters. One that cannot match the cap is left out, with a warning.
    /// With swaptions they are Hull-White, the two-factor model, Black-Karasinski and the market model.
    pub models: Vec<Model>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

fn hull_white(scale: f64) -> Model {
    HullWhite::new(0.03, 0.01 * scale).into()
}

fn stochastic_hjm(scale: f64) -> Model {
    let factor = HjmFactor {
        kappa: 0.6,
        sigma: 0.6,
        rho: 0.3,
        ..HjmFactor::new(0.006 * scale, 0.008 * scale, 0.35)
    };
    StochasticHjm { rate_weight: 5.0, variance_weight: 0.8, factors: vec![factor] }.into()
}

impl ComparableModelsRequest {
    /// A request for models like `model`.
    pub fn new(market: Market, model: impl Into<Model>) -> Self {
        Self { version: Version::CURRENT, market, model: model.into() }
    }

    /// Scales the models.
    ///
    /// # Errors
    /// If the market or the model is invalid, or the model prices no caps.
    pub fn run(&self) -> Result<ComparableModels> {
        let (market, today) = (
            Market { credit: None, spread: None, ..self.market.clone() },
            self.market.valuation_date,
        );
        let snapshot = market.resolve().within("market")?;
        if let Some(grid) = &snapshot.swaptions {
            let mut warnings = Vec::new();
            let models = fit_shapes(&self.model, grid, &snapshot.curve, &mut warnings)?;
            return Ok(ComparableModels { models, warnings });
        }
        let strike = snapshot.curve.par_rate(10.0, 1);
        let (start, end) = (today.add_months(12), today.add_months(12).add_months(108));
        let cap =
            CapFloor { payments_per_year: 1, ..CapFloor::new(Side::Call, start, end, strike) };
        let price =
            |model: &Model| PriceRequest::new(market.clone(), cap.clone(), model.clone()).run();
        let target = price(&self.model)?;
        // A cap with no time value has no volatility.
        let normal = target.volatilities.normal_volatility.unwrap_or(0.0);
        let black = target.volatilities.black_volatility.or((normal == 0.0).then_some(0.0));

        // The normal volatility is nearly in proportion to the scale, so each try gains two digits.
        let scaled = |family: fn(f64) -> Model| {
            let rescale = |scale: f64, _| match scale {
                0.0 => Some(0.0),
                _ => Some(
                    scale * normal / price(&family(scale)).ok()?.volatilities.normal_volatility?,
                ),
            };
            (0..3).try_fold(1.0, rescale).map(family)
        };
        let market_model = |black| {
            LiborMarket::new(FlatVolatility::new(black), ExponentialCorrelation::new(0.1)).into()
        };
        let (mut models, mut warnings) = (Vec::new(), target.warnings.clone());
        for kind in ["hullWhite", "liborMarket", "stochasticHjm"] {
            let found = match kind {
                _ if serde_json::json!(self.model)["kind"] == kind => Some(self.model.clone()),
                "hullWhite" => scaled(hull_white),
                "liborMarket" => black.map(market_model),
                _ => scaled(stochastic_hjm),
            };
            let message = format!("No {kind} model of the usual shape gives the cap that price.");
            warnings.extend(
                found.is_none().then(|| Warning::new(WarningCode::NoSolution, kind, message)),
            );
            models.extend(found);
        }
        if let Model::TwoFactorGaussian(_) = self.model {
            models.insert(models.len().min(1), self.model.clone());
        }
        Ok(ComparableModels { models, warnings })
    }
}
