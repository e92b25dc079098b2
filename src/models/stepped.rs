//! A model as a shape, whose volatility is replaced by steps through time.

use super::{
    BlackKarasinski, ByForwardAndTime, HullWhite, Model, TwoFactorGaussian, Volatility,
    VolatilityStep,
};
use crate::base::check;

impl Volatility {
    fn peak(&self) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Steps(steps) => steps.iter().fold(0.0, |peak, step| step.value.max(peak)),
        }
    }
}

impl Model {
    /// The short-rate model of its family with this mean reversion, and as yet no volatility.
    pub(crate) fn with_one_factor(&self, mean_reversion: f64) -> Self {
        match self {
            Self::BlackKarasinski(_) => BlackKarasinski::new(mean_reversion, 0.0).into(),
            _ => HullWhite::new(mean_reversion, 0.0).into(),
        }
    }

    /// With `steps` as its volatility. Of two factors they are the larger's, and the other keeps its
    /// proportion. Stochastic HJM has no such steps, and stays as it is.
    pub(crate) fn with_volatility_steps(&self, steps: &[VolatilityStep]) -> Self {
        let scaled = |share: f64| {
            let step =
                |step: &VolatilityStep| VolatilityStep { value: share * step.value, ..*step };
            Volatility::Steps(steps.iter().map(step).collect())
        };
        let mut model = self.clone();
        match &mut model {
            Self::HullWhite(model) => model.volatility = scaled(1.0),
            Self::BlackKarasinski(model) => model.volatility = scaled(1.0),
            Self::TwoFactorGaussian(TwoFactorGaussian { factors, .. }) => {
                let larger = factors.iter().fold(1e-300, |most, it| it.volatility.peak().max(most));
                for factor in factors {
                    factor.volatility = scaled(factor.volatility.peak() / larger);
                }
            }
            Self::LiborMarket(model) => {
                let every_forward = vec![VolatilityStep::new(check::MAX_YEARS, 1.0)];
                model.volatility = ByForwardAndTime::new(every_forward, steps.to_vec()).into();
            }
            Self::StochasticHjm(_) => {}
        }
        model
    }
}
