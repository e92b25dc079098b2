//! A short-rate model's prices of quoted options: exact ones, and what a quick approximation needs.

use crate::base::{Error, ErrorCode, Result, Within};
use crate::market::{DiscountCurve, Optionlet, Quoted};
use crate::math::decay_integral;
use crate::methods::rate_options;
use crate::models::{Dynamics, Model};

/// Per 100, by formula or else on the tree.
pub(super) fn exact(model: &Model, curve: &DiscountCurve, quoted: &[Quoted]) -> Result<Vec<f64>> {
    let options = quoted.iter().map(|quoted| &quoted.option);
    match model.resolve(&mut Vec::new()).within("model")? {
        Dynamics::ShortRate(model) if model.is_lognormal => {
            rate_options(&model, curve, &options.collect::<Vec<_>>())
        }
        Dynamics::ShortRate(model) => Ok(options.map(|it| model.factor.rate_option(it)).collect()),
        Dynamics::TwoFactor(model) => Ok(options.map(|it| model.rate_option(it)).collect()),
        _ => Err(Error::new(ErrorCode::Unsupported, "model.kind", (), "a short-rate model")),
    }
}

/// How far today's value of an at-the-money swap moves when a factor rises by 1 at its start. A
/// lognormal factor moves each rate in proportion to its forward.
pub(super) fn exposure(optionlet: &Optionlet, mean_reversion: f64, is_lognormal: bool) -> f64 {
    let whole = decay_integral(mean_reversion, optionlet.period);
    let (mut loading, mut left, mut earlier, mut sum) = (0.0, 1.0, optionlet.start, 0.0);
    for (index, (years, value)) in optionlet.flows(optionlet.forward()).enumerate() {
        let (span, added) = match index {
            0 => (years, decay_integral(mean_reversion, years)),
            _ => (optionlet.period, whole),
        };
        let later = optionlet.ends[index];
        let scale =
            if is_lognormal { 2.0 * (earlier - later) / ((earlier + later) * span) } else { 1.0 };
        loading += scale * left * added;
        left *= 1.0 - mean_reversion * added;
        (earlier, sum) = (later, sum + value * loading);
    }
    sum
}
