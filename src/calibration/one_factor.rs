//! Hull-White and Black-Karasinski from option quotes.

use serde::{Deserialize, Serialize};

use super::option_prices::{exact, exposure};
use super::report::{Calibration, Targets, fit_warnings};
use super::search::{CorrectedSearch, Family};
use crate::base::{Result, Within, check, sort_by};
use crate::market::{Convention, DiscountCurve, Optionlet, Quoted};
use crate::math::least_squares::{LeastSquares, Parameter};
use crate::models::{BlackKarasinski, Factor, HullWhite, Model, Volatility, VolatilityStep};

/// A step for each expiry fits the quotes at any mean reversion, so one has to be chosen.
const USUAL_MEAN_REVERSION: f64 = 0.03;

/// Which of Hull-White's parameters are fitted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct HullWhiteFit {
    /// Holds the mean reversion at this value. Without it, it is fitted, or with `stepped` is 0.03.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_reversion: Option<f64>,
    /// True for a volatility that changes at each quote's expiry, as co-terminal swaptions need.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stepped: Option<bool>,
}

/// Which of Black-Karasinski's parameters are fitted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct BlackKarasinskiFit {
    /// Holds the mean reversion at this value. Without it, it is fitted, or with `stepped` is 0.03.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_reversion: Option<f64>,
    /// True for a volatility that changes at each quote's expiry, as co-terminal swaptions need.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stepped: Option<bool>,
}

/// What a search's values are: each step's variance, and then the mean reversion unless that is held.
/// They are variances because a price has no slope by a step's volatility at zero.
struct Unknowns {
    ends: Vec<f64>,
    is_stepped: bool,
    held: Option<f64>,
}

impl Unknowns {
    fn new(mean_reversion: Option<f64>, stepped: Option<bool>, targets: &Targets) -> Result<Self> {
        let is_stepped = stepped == Some(true);
        let held = mean_reversion.or(is_stepped.then_some(USUAL_MEAN_REVERSION));
        held.map(HullWhite::check_mean_reversion).transpose().within("fit")?;
        let mut ends: Vec<f64> =
            targets.quoted.iter().map(|quoted| quoted.option.last_expiry()).collect();
        sort_by(&mut ends, |time| *time);
        ends.dedup();
        ends.truncate(if is_stepped { ends.len() } else { 1 });
        check::length("quotes.points", ends.len(), 1..=60)?;
        Ok(Self { ends, is_stepped, held })
    }

    /// Where the search starts, and each parameter's path in the result.
    fn start(&self, variance: Parameter) -> (Vec<Parameter>, Vec<String>) {
        let field = |index| match self.is_stepped {
            true => format!("model.volatility.{index}.value"),
            false => "model.volatility".into(),
        };
        let mut fields: Vec<_> = (0..self.ends.len()).map(field).collect();
        let mut parameters = vec![variance; self.ends.len()];
        if self.held.is_none() {
            parameters.push(Parameter {
                value: USUAL_MEAN_REVERSION,
                min: 0.0,
                max: 3.0,
                scale: 0.1,
            });
            fields.push("model.meanReversion".into());
        }
        (parameters, fields)
    }

    fn mean_reversion(&self, values: &[f64]) -> f64 {
        self.held.unwrap_or_else(|| values[self.ends.len()])
    }

    fn steps(&self, values: &[f64]) -> impl Iterator<Item = (f64, f64)> {
        self.ends.iter().zip(values).map(|(end, variance)| (*end, variance.sqrt()))
    }

    fn factor(&self, values: &[f64]) -> Factor {
        Factor::new(self.mean_reversion(values), self.steps(values).collect())
    }

    fn volatility(&self, values: &[f64]) -> Volatility {
        let steps = self.steps(values).map(|(end, value)| VolatilityStep::new(end, value));
        if self.is_stepped { Volatility::Steps(steps.collect()) } else { values[0].sqrt().into() }
    }
}

impl HullWhiteFit {
    pub(crate) fn calibrate(&self, targets: &Targets) -> Result<Calibration> {
        let unknowns = Unknowns::new(self.mean_reversion, self.stepped, targets)?;
        let prices = |values: &[f64]| -> Vec<f64> {
            let factor = unknowns.factor(values);
            targets.quoted.iter().map(|quoted| factor.rate_option(&quoted.option)).collect()
        };
        let max = 0.999 * (HullWhite::HIGHEST_VOLATILITY * HullWhite::HIGHEST_VOLATILITY);
        let (parameters, fields) =
            unknowns.start(Parameter { value: 5e-5, min: 0.0, max, scale: 1e-5 });
        let search =
            LeastSquares::new(parameters).solve(&|values| Some(targets.residuals(&prices(values))));

        let values = search.values();
        let model = HullWhite::new(unknowns.mean_reversion(&values), unknowns.volatility(&values));
        let warnings = fit_warnings(&search, &fields, targets.quoted.len());
        Ok(targets.report(model.into(), &prices(&values), warnings))
    }
}

impl BlackKarasinskiFit {
    pub(super) fn job(&self, targets: Targets, curve: DiscountCurve) -> Result<CorrectedSearch> {
        let unknowns = Unknowns::new(self.mean_reversion, self.stepped, &targets)?;
        // A tree with no volatility is quick, and refuses a curve that the model cannot follow.
        exact(&BlackKarasinski::new(0.0, 0.0).into(), &curve, &targets.quoted)?;
        let max = 0.999 * BlackKarasinski::HIGHEST_VOLATILITY * BlackKarasinski::HIGHEST_VOLATILITY;
        let (start, fields) = unknowns.start(Parameter { value: 0.04, min: 0.0, max, scale: 0.01 });
        Ok(CorrectedSearch::new(Box::new(Lognormal(unknowns)), vec![start], fields, targets, curve))
    }
}

struct Lognormal(Unknowns);

impl Family for Lognormal {
    fn model(&self, values: &[f64]) -> Model {
        BlackKarasinski::new(self.0.mean_reversion(values), self.0.volatility(values)).into()
    }

    /// The swap rate is taken as lognormal.
    fn approximate_prices(&self, values: &[f64], quoted: &[Quoted]) -> Vec<f64> {
        let factor = self.0.factor(values);
        let price = |optionlet: &Optionlet, strike: f64| {
            let (annuity, forward) = (optionlet.annuity(), optionlet.forward().max(1e-12));
            let deviation = exposure(optionlet, factor.mean_reversion(), true)
                * factor.variance(optionlet.expiry).sqrt();
            let relative = deviation / (annuity * forward);
            100.0 * annuity * Convention::Black.call(forward, strike.max(1e-12), relative)
        };
        quoted.iter().map(|quoted| quoted.option.sum(&price)).collect()
    }

    /// A tree's prices jump a little as its branches move.
    fn tolerance(&self) -> f64 {
        1e-4
    }
}
