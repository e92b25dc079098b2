//! Hull-White from option quotes.

use serde::{Deserialize, Serialize};

use super::report::{Calibration, Targets, fit_warnings};
use crate::base::{Result, Within, check, sort_by};
use crate::math::least_squares::{LeastSquares, Parameter};
use crate::models::{Factor, HullWhite, Volatility, VolatilityStep};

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

impl HullWhiteFit {
    pub(crate) fn calibrate(&self, targets: &Targets) -> Result<Calibration> {
        let is_stepped = self.stepped == Some(true);
        let held = self.mean_reversion.or(is_stepped.then_some(USUAL_MEAN_REVERSION));
        held.map(HullWhite::check_mean_reversion).transpose().within("fit")?;
        let mut ends: Vec<f64> =
            targets.quoted.iter().map(|quoted| quoted.option.last_expiry()).collect();
        sort_by(&mut ends, |time| *time);
        ends.dedup();
        ends.truncate(if is_stepped { ends.len() } else { 1 });
        check::length("quotes.points", ends.len(), 1..=60)?;

        // The search is over variances: a price has no slope by a step's volatility at zero.
        let steps = |values: &[f64]| -> Vec<_> {
            ends.iter().zip(values).map(|(end, v)| (*end, v.sqrt())).collect()
        };
        let reversion = |values: &[f64]| held.unwrap_or_else(|| values[ends.len()]);
        let prices = |values: &[f64]| -> Vec<f64> {
            let factor = Factor::new(reversion(values), steps(values));
            targets.quoted.iter().map(|quoted| factor.rate_option(&quoted.option)).collect()
        };
        let highest = HullWhite::HIGHEST_VOLATILITY * HullWhite::HIGHEST_VOLATILITY;
        let mut parameters =
            vec![
                Parameter { value: 5e-5, min: 0.0, max: 0.999 * highest, scale: 1e-5 };
                ends.len()
            ];
        let mut fields: Vec<_> = match is_stepped {
            true => {
                (0..ends.len()).map(|index| format!("model.volatility.{index}.value")).collect()
            }
            false => vec!["model.volatility".into()],
        };
        if held.is_none() {
            parameters.push(Parameter {
                value: USUAL_MEAN_REVERSION,
                min: 0.0,
                max: 3.0,
                scale: 0.1,
            });
            fields.push("model.meanReversion".into());
        }
        let search =
            LeastSquares::new(parameters).solve(&|values| Some(targets.residuals(&prices(values))));

        let values = search.values();
        let steps = steps(&values).into_iter().map(|(end, value)| VolatilityStep::new(end, value));
        let volatility =
            if is_stepped { Volatility::Steps(steps.collect()) } else { values[0].sqrt().into() };
        let model = HullWhite::new(reversion(&values), volatility);
        Ok(targets.report(
            model.into(),
            &prices(&values),
            fit_warnings(&search, &fields, targets.quoted.len()),
        ))
    }
}
