//! A model's volatility, fitted to the swaptions that expire on a bond's own dates and end with it.

mod bootstrap;
mod coupon_options;
mod expiries;
mod moved_rows;

use std::sync::Arc;

use bootstrap::{Bootstrap, Solution, check_shape};
pub(crate) use moved_rows::MovedRow;
use serde::{Deserialize, Serialize};

use super::{Calibration, Targets, Weighting};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within};
use crate::market::{DiscountCurve, GridPoint, Quoted, Reading, Snapshot, SwaptionGrid};
use crate::methods::pricer::{Change, Inputs, Prices};
use crate::models::{Dynamics, Model};

/// What a model's volatility is fitted to before a bond is valued.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum FitTo {
    /// The at-the-money swaptions that expire on the bond's call and put dates and end at its
    /// maturity, as `market.swaptions` values them.
    CoterminalSwaptions,
}

/// A swaption that is missed by less than this share of its price counts as fitted, and adds to the error.
const NEAR_ENOUGH: f64 = 5e-3;

/// With more quotes to blame, the model's shape is the likelier cause.
const MOST_BLAMED: usize = 3;

/// What the fits of all bonds on one market share.
pub(crate) struct Fitter {
    shape: Arc<Model>,
    grid: Arc<SwaptionGrid>,
}

/// One bond's fit, which can be repeated with an input changed.
pub(crate) struct BondFit {
    grid: Arc<SwaptionGrid>,
    curve: DiscountCurve,
    /// Of the security's periods and rights.
    dates: Vec<f64>,
    swaptions: Vec<Quoted>,
    /// One for each swaption.
    readings: Vec<Reading>,
    /// Of the rates that options in coupons are on.
    index_tenors: Vec<f64>,
    bootstrap: Bootstrap,
    solution: Solution,
}

impl Fitter {
    /// Checks a request's model, and gives what will fit it if that is asked for.
    pub(crate) fn resolve(
        model: &Model,
        fit_to: Option<FitTo>,
        market: &Snapshot,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Dynamics, Option<Self>)> {
        let Some(FitTo::CoterminalSwaptions) = fit_to else {
            return Ok((model.resolve(warnings).within("model")?, None));
        };
        // A model's doubts are about its volatility, which is replaced.
        let dynamics = model.resolve(&mut Vec::new()).within("model")?;
        let missing =
            || Error::missing("market.swaptions", "swaption volatilities, which fitTo needs");
        let grid = market.swaptions.clone().ok_or_else(missing)?;
        check_shape(model)?;
        Ok((dynamics, Some(Self { shape: Arc::new(model.clone()), grid })))
    }

    /// Puts the fitted model in `inputs`. There is no fit where volatility does not matter.
    pub(crate) fn fit(&self, inputs: &mut Inputs) -> Result<Option<BondFit>> {
        let (grid, market) = (&self.grid, &inputs.market);
        let (security, schedule) = inputs.security().map_err(|_| {
            let accepted = "none for an option, which has no co-terminal swaptions";
            Error::new(ErrorCode::Unsupported, "fitTo", "coterminalSwaptions", accepted)
        })?;
        let end = market.time(security.maturity);
        let mut expiries = expiries::expiries(security, schedule, market, end);
        if expiries.is_empty() {
            return Ok(None);
        }
        let mut longest = f64::INFINITY;
        if security.is_perpetual {
            // Its cut-off is no maturity, so it takes the longest swaps that are quoted, while they are.
            let last = grid.expiries().fold(0.0, f64::max);
            expiries.truncate(expiries.partition_point(|time| *time <= 1.02 * last).max(1));
            longest = grid.points().fold(0.0, |longest, point| point.tenor.max(longest));
        }
        let (mut swaptions, mut readings) = (Vec::new(), Vec::new());
        for expiry in expiries {
            let (reading, tenor) = (grid.read(expiry, end - expiry), longest.min(end - expiry));
            swaptions.push(grid.swaption(&market.curve, expiry, tenor, reading.volatility())?);
            readings.push(reading);
        }
        let decisions = schedule.decisions.iter().filter(|_| !schedule.is_floating());
        let mut dates: Vec<f64> = decisions.map(|decision| decision.time).collect();
        dates.extend(security.periods.iter().map(|period| market.time(period.end).max(0.0)));
        dates.extend(Some(schedule.horizon()).filter(|horizon| *horizon > end + 0.1));

        let indexes = security.floating.iter().flat_map(|terms| &terms.indexes);
        let index_tenors = (indexes.flat_map(|index| index.tenors()))
            .filter(|_| expiries::has_options_in_coupons(security, schedule))
            .collect();

        let curve = market.curve.clone();
        let bootstrap = Bootstrap::new(&self.shape, &curve, &swaptions, &dates)?;
        let solution = bootstrap.solve(&curve, &swaptions, None)?;
        inputs.set_fitted(self.shape.clone(), &solution.steps).within("model")?;
        let grid = grid.clone();
        Ok(Some(BondFit {
            grid,
            curve,
            dates,
            swaptions,
            readings,
            index_tenors,
            bootstrap,
            solution,
        }))
    }
}

impl BondFit {
    /// What the fit's approximate swaption prices add to the error of `prices`.
    pub(crate) fn error(&self, prices: &Prices) -> f64 {
        // Where coupons float they hold options too, which the dearest swaption stands in for.
        let swaptions = self
            .swaptions
            .iter()
            .map(|quoted| quoted.price)
            .filter(|_| prices.straight_error > 0.0);
        let tolerated = |(quoted, price): (&Quoted, &f64)| {
            ((price - quoted.price).abs() / quoted.price.max(1e-10)).min(NEAR_ENOUGH)
        };
        let misses: f64 = self.swaptions.iter().zip(&self.solution.prices).map(tolerated).sum();
        (self.bootstrap.relative_error() + misses / self.swaptions.len() as f64)
            * swaptions.fold((prices.straight - prices.dirty.value()).abs(), f64::max)
    }

    pub(crate) fn report(&self) -> Calibration {
        let mut warnings = Vec::from_iter(self.grid.doubt());
        let mut read = self
            .readings
            .iter()
            .flat_map(|reading| &reading.shares)
            .filter(|share| share.weight > 0.0);
        if let Some(point) =
            read.find(|share| self.grid.is_outlier(&share.point)).map(|share| share.point)
        {
            let quote = terms(point.expiry, point.tenor);
            let message =
                format!("The quote of {quote} years is under half or over twice its neighbours.");
            warnings.push(
                Warning::new(WarningCode::QuoteOutlier, point.field() + ".volatility", message)
                    .about(quote),
            );
        }
        if let Some(beyond) = self.readings.iter().find(|reading| reading.is_extrapolated) {
            let message = format!(
                "The swaption of {} years lies beyond the quotes, which are continued level.",
                terms(beyond.expiry, beyond.tenor)
            );
            warnings.push(Warning::new(
                WarningCode::QuotesExtrapolated,
                "market.swaptions",
                message,
            ));
        }
        warnings.extend(self.bootstrap.doubt(&self.swaptions));
        let Solution { steps, prices, .. } = &self.solution;
        let miss = |index: &usize| (prices[*index] - self.swaptions[*index].price).abs();
        let (unsettled, on_bounds): (Vec<_>, Vec<_>) = (0..steps.len())
            .filter(|index| miss(index) > NEAR_ENOUGH * self.swaptions[*index].price + 1e-10)
            .partition(|index| self.bootstrap.is_free(&steps[*index]));
        // Where the search did not settle, nearly all are missed, and the worst speaks for them.
        let worst = unsettled.into_iter().max_by(|a, b| miss(a).total_cmp(&miss(b)));
        let mut blamed: Vec<Warning> = Vec::new();
        for warning in worst.into_iter().chain(on_bounds).filter_map(|index| self.blame(index)) {
            if blamed.iter().all(|known| known.field != warning.field) {
                blamed.push(warning);
            }
        }
        if blamed.len() > MOST_BLAMED {
            let message = format!(
                "{} of the market's quotes cannot be fitted, so the model's shape is the likely cause. Try a lower mean reversion, or another model.",
                blamed.len()
            );
            warnings.push(Warning::new(WarningCode::ShapeDoesNotFit, "model", message));
            blamed.truncate(1);
        }
        warnings.extend(blamed.into_iter().chain(self.doubt_of_coupon_options()));
        let targets = Targets::new(self.swaptions.clone(), self.grid.convention, Weighting::Price);
        let model = self.bootstrap.shape.with_volatility_steps(steps);
        let mut report = targets.report(model, prices, warnings);
        // A fitted volatility is no slip of the user's.
        report.warnings.retain(|each| {
            each.code != WarningCode::HighVolatility || each.field.starts_with("market")
        });
        report
    }

    /// Names the quote that is most to blame for a missed swaption.
    fn blame(&self, index: usize) -> Option<Warning> {
        let Solution { steps, prices, .. } = &self.solution;
        let (model, market) = (prices[index], self.swaptions[index].price);
        let own = &self.readings[index];
        let (point, why) = if self.bootstrap.is_free(&steps[index]) {
            (
                self.outlier(Some(own), None)?,
                "no steps were found that price all of its swaptions at once",
            )
        } else if model < market {
            (self.outlier(Some(own), None)?, "it needs more volatility than the model allows")
        } else {
            // Either its own quote is too low, or that which set the variance so far is too high.
            let setter = steps[..index].iter().rposition(|step| step.value > 0.0);
            let point = self.outlier(setter.map(|setter| &self.readings[setter]), Some(own))?;
            (point, "it needs less variance than earlier expiries leave")
        };
        let quote = terms(point.expiry, point.tenor);
        let message = format!(
            "The quote of {quote} years cannot be fitted with the others. The bond's swaption of {} years is missed by {:.1}% of its price, since {why}.",
            terms(own.expiry, own.tenor),
            100.0 * (model - market).abs() / market.max(model)
        );
        Some(Warning::new(WarningCode::QuoteNotFitted, point.field(), message).about(quote))
    }

    /// The quote whose distance from its neighbours does most to make one reading `high` and another `low`.
    fn outlier(&self, high: Option<&Reading>, low: Option<&Reading>) -> Option<GridPoint> {
        let blame = |point: &GridPoint| {
            let [high, low] = [high, low].map(|reading| {
                reading.map_or(0.0, |reading| reading.weight(&|other| other.index == point.index))
            });
            // Where none stands out, it is the one that counts most in the missed swaption.
            self.grid.excess(point) * (high - low) + 1e-9 * (high + 2.0 * low)
        };
        let shares = high.into_iter().chain(low).flat_map(|reading| &reading.shares);
        shares.map(|share| share.point).max_by(|a, b| blame(a).total_cmp(&blame(b)))
    }

    /// The fit again, with one factor of this mean reversion.
    pub(crate) fn at_mean_reversion(&self, speed: f64) -> Result<Change> {
        let shape = self.bootstrap.shape.with_one_factor(speed);
        let bootstrap = Bootstrap::new(&shape, &self.curve, &self.swaptions, &self.dates)?;
        let steps = bootstrap.solve(&self.curve, &self.swaptions, None)?.steps;
        Ok(Change::Refitted { mean_reversion: Some(speed), steps })
    }
}

/// In years, as a desk says it: "5 × 10".
fn terms(expiry: f64, tenor: f64) -> String {
    let [expiry, tenor] = [expiry, tenor].map(|years| (100.0 * years).round() / 100.0);
    format!("{expiry} × {tenor}")
}
