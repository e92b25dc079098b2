//! Each model's shape, fitted to one grid of swaptions.

use super::{BlackKarasinskiFit, Calibration, Fit, HullWhiteFit, LiborMarketFit};
use super::{Targets, TwoFactorGaussianFit, Weighting};
use crate::base::job::finish;
use crate::base::{Result, Warning, WarningCode, Within};
use crate::market::{DiscountCurve, GridPoint, Quoted, SwaptionGrid};
use crate::models::{Displaced, ExponentialCorrelation, FlatVolatility, LiborMarket, Model, Skew};

/// Black-Karasinski and the market model are slow to fit, and get about this many quotes.
const THINNED: usize = 40;

/// The market model's correlation is the best of these. Each needs its own reduction to factors.
const DECAYS: [f64; 6] = [0.005, 0.01, 0.02, 0.05, 0.1, 0.2];

/// Every part of the grid is kept, because steps of the golden ratio never fall in with its rows.
fn thinned(quoted: &[Quoted]) -> Vec<Quoted> {
    let share = THINNED as f64 / quoted.len() as f64;
    let is_kept = |(index, _): &(usize, &Quoted)| (*index as f64 * 0.618_034).fract() < share;
    quoted.iter().enumerate().filter(is_kept).map(|(_, quoted)| quoted.clone()).collect()
}

/// Hull-White, two factors, Black-Karasinski and the market model. That of `own`'s kind is `own`.
pub(crate) fn fit_shapes(
    own: &Model,
    grid: &SwaptionGrid,
    curve: &DiscountCurve,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Model>> {
    own.resolve(&mut Vec::new()).within("model")?;
    let swaption = |it: &GridPoint| grid.swaption(curve, it.expiry, it.tenor, it.volatility);
    let all: Vec<_> = grid.points().map(swaption).collect::<Result<_>>()?;
    let end = grid.points().fold(0.0, |end, point| (point.expiry + point.tenor).max(end));
    curve.add_warnings("market.curve", end, warnings);
    warnings.extend(grid.doubt());

    let some = thinned(&all);
    let run = |fit: Fit, quoted: &[Quoted]| -> Result<Calibration> {
        let targets = Targets::new(quoted.to_vec(), grid.convention, Weighting::Volatility);
        finish(&mut *fit.job(targets, curve.clone(), Vec::new())?, &mut |_| ())
    };
    let market_model = |decay| {
        let skew =
            (grid.shift > 0.0).then_some(Skew::Displaced(Displaced { displacement: grid.shift }));
        let plain = LiborMarket::new(FlatVolatility::new(0.2), ExponentialCorrelation::new(decay));
        run(LiborMarketFit::new(LiborMarket { skew, ..plain }).into(), &some)
    };
    let best_market_model = || {
        DECAYS[1..].iter().try_fold(market_model(DECAYS[0])?, |best, decay| {
            let other = market_model(*decay)?;
            Ok(if other.root_mean_square_miss < best.root_mean_square_miss { other } else { best })
        })
    };
    let mut models = Vec::new();
    for kind in ["hullWhite", "twoFactorGaussian", "blackKarasinski", "liborMarket"] {
        let fitted = match kind {
            _ if serde_json::json!(own)["kind"] == kind => {
                models.push(own.clone());
                continue;
            }
            "hullWhite" => run(HullWhiteFit::default().into(), &all),
            "twoFactorGaussian" => run(TwoFactorGaussianFit::default().into(), &all),
            "blackKarasinski" => run(BlackKarasinskiFit::default().into(), &some),
            _ => best_market_model(),
        };
        match fitted {
            Ok(fitted) => {
                // Bounds are part of a shape, but a shape that the quotes leave open is a guess.
                let is_open = |warning: &Warning| warning.code == WarningCode::TooFewQuotes;
                let of_kind = |warning| Warning { field: kind.into(), ..warning };
                warnings.extend(fitted.warnings.into_iter().filter(is_open).map(of_kind));
                models.push(fitted.model);
            }
            Err(error) => {
                let message = format!("No {kind} model fits this market: {error}.");
                warnings.push(Warning::new(WarningCode::NoSolution, kind, message));
            }
        }
    }
    Ok(models)
}
