//! A model's volatility, fitted to the swaptions that expire on a bond's own dates and end with it.

mod bootstrap;
mod expiries;

use std::sync::Arc;

use bootstrap::{Bootstrap, Solution, check_shape};
use serde::{Deserialize, Serialize};

use super::{Calibration, Targets, Weighting};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within};
use crate::market::{
    Convention, DiscountCurve, GridPoint, Quoted, Reading, Snapshot, SwaptionGrid,
};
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

/// A quote that is missed by less than this share of its price counts as fitted.
const NEAR_ENOUGH: f64 = 1e-4;

/// The same where its step is on no bound, and what is left is the search's own noise.
const SEARCH_NOISE: f64 = 1e-3;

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
    bootstrap: Bootstrap,
    solution: Solution,
}

/// The change to the model when the quotes of one expiry rise.
pub(crate) struct RaisedRow {
    pub(crate) years: f64,
    pub(crate) change: Change,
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

        let curve = market.curve.clone();
        let bootstrap = Bootstrap::new(&self.shape, &curve, &swaptions, &dates)?;
        let solution = bootstrap.solve(&curve, &swaptions, None)?;
        inputs.set_fitted(self.shape.clone(), &solution.steps).within("model")?;
        let grid = grid.clone();
        Ok(Some(BondFit { grid, curve, dates, swaptions, readings, bootstrap, solution }))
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
        self.bootstrap.relative_error()
            * swaptions.fold((prices.straight - prices.dirty.value()).abs(), f64::max)
    }

    pub(crate) fn report(&self) -> Calibration {
        let mut warnings = Vec::from_iter(self.grid.doubt());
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
        let is_past_noise =
            |index: &usize| miss(index) > SEARCH_NOISE * self.swaptions[*index].price;
        let worst =
            unsettled.into_iter().filter(is_past_noise).max_by(|a, b| miss(a).total_cmp(&miss(b)));
        for warning in worst.into_iter().chain(on_bounds).filter_map(|index| self.blame(index)) {
            if warnings.iter().all(|known| known.field != warning.field) {
                warnings.push(warning);
            }
        }
        let targets = Targets::new(self.swaptions.clone(), self.grid.convention, Weighting::Price);
        targets.report(self.bootstrap.shape.with_volatility_steps(steps), prices, warnings)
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
            "The quote of {quote} years cannot be fitted with the others. The bond's swaption of {} years is missed, since {why}.",
            terms(own.expiry, own.tenor)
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

    /// The fit again for each expiry of the grid that it reads, with that row a basis point higher, or
    /// for Black's volatilities a percentage point.
    pub(crate) fn raised_rows(&self) -> Result<Vec<RaisedRow>> {
        let convention = self.grid.convention;
        let rise = if convention == Convention::Normal { 1e-4 } else { 0.01 };
        let mut rows = Vec::new();
        for years in self.grid.expiries() {
            let weight = |reading: &Reading| reading.weight(&|point| point.expiry == years);
            if self.readings.iter().all(|reading| weight(reading) == 0.0) {
                continue;
            }
            let mut raised = self.swaptions.clone();
            for (quoted, reading) in raised.iter_mut().zip(&self.readings) {
                let volatility = reading.volatility() + rise * weight(reading);
                quoted.price = quoted.option.price(convention, volatility);
            }
            let steps = self.bootstrap.solve(&self.curve, &raised, Some(&self.solution))?.steps;
            rows.push(RaisedRow {
                years,
                change: Change::Refitted { mean_reversion: None, steps },
            });
        }
        Ok(rows)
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
