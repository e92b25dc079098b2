//! The caplet volatilities behind a set of cap quotes.

use serde::Serialize;

use super::report::{FittedQuote, Targets, on_bound};
use crate::base::{Error, ErrorCode, Result, Warning, sort_by};
use crate::market::{Quoted, RateOption};

/// Caplet volatilities that reprice a set of caps.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CapletStrip {
    /// One for each cap, in the same order.
    pub caplets: Vec<CapletVolatility>,
    /// Each cap beside its price from the caplets.
    pub quotes: Vec<FittedQuote>,
    /// Doubts about the input or the fit.
    pub warnings: Vec<Warning>,
}

/// The volatility of the caplets that a cap adds to the next shorter cap of its strike.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CapletVolatility {
    /// When the last of these caplets is paid.
    pub until_years: f64,
    /// Absent for the at-the-money caps, which are stripped together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strike: Option<f64>,
    /// The volatility, in the quotes' convention.
    pub value: f64,
}

pub(crate) fn strip_caplets(targets: &Targets) -> Result<CapletStrip> {
    let Targets { quoted, convention, .. } = targets;
    let mut order: Vec<usize> = (0..quoted.len()).collect();
    sort_by(&mut order, |index| quoted[*index].option.optionlets.len());
    // For each cap, the volatility of every caplet in it.
    let mut known = vec![Vec::new(); quoted.len()];
    let (mut prices, mut warnings) = (vec![0.0; quoted.len()], Vec::new());
    for (place, &index) in order.iter().enumerate() {
        let Quoted { quote, option, price } = &quoted[index];
        let shorter =
            order[..place].iter().rfind(|other| quoted[**other].quote.strike == quote.strike);
        let mut volatilities = shorter.map_or(Vec::new(), |shorter| known[*shorter].clone());
        let added = RateOption {
            optionlets: option.optionlets[volatilities.len()..].to_vec(),
            strike: option.strike,
        };
        let refusal = |code, accepted| {
            Error::new(code, format!("quotes.points.{index}.years"), quote.years, accepted)
        };
        if added.optionlets.is_empty() {
            return Err(refusal(ErrorCode::Duplicate, "each cap to be listed once"));
        } else if !option.suits(*convention) {
            return Err(refusal(
                ErrorCode::NegativeForwards,
                "positive rates, a larger shift, or the normal convention",
            ));
        }
        let earlier = option.optionlets.iter().zip(&volatilities);
        let explained: f64 = earlier
            .map(|(optionlet, each)| optionlet.price(*convention, option.strike, *each))
            .sum();
        let volatility =
            added.implied_volatility(*convention, price - explained).unwrap_or_else(|| {
                warnings.push(on_bound(&format!("caplets.{index}.value")));
                let highest = convention.highest_volatility();
                if price - explained > added.price(*convention, highest) { highest } else { 0.0 }
            });
        prices[index] = explained + added.price(*convention, volatility);
        volatilities.resize(option.optionlets.len(), volatility);
        known[index] = volatilities;
    }
    let caplet = |(Quoted { quote, .. }, known): (&Quoted, &Vec<f64>)| CapletVolatility {
        until_years: quote.years,
        strike: quote.strike,
        value: known[known.len() - 1],
    };
    Ok(CapletStrip {
        caplets: quoted.iter().zip(&known).map(caplet).collect(),
        quotes: targets.compare(&prices),
        warnings,
    })
}
