use serde::{Deserialize, Serialize};

use super::request::{Version, request_struct};
use crate::analytics::{
    CriticalYield, LossDistribution, OneCall, RiskAtYield, Rule, SuccessiveRisk, Terms, YieldPath,
    loss_distribution, sample_paths, successive_calls,
};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within, check};
use crate::calibration::{LevyFit, TimeUnit, fit_levy, long_issue_yields};
use crate::market::Observation;
use crate::math::{exp, ln_1p};
use crate::models::Process;
use crate::products::Holding;

const MOST_DATES: usize = 1200;

request_struct! {
    /// What the holder of a callable zero can expect to lose by reinvesting after a call.
    pub struct ReinvestmentRequest {
        /// The bond's yield, which is also the market's today.
        #[serde(rename = "yield")]
        pub starting_yield: f64,
        /// When the outcome is measured.
        pub horizon_years: f64,
        /// Years from any bond's issue to its first call.
        pub non_call_years: f64,
        /// Years between calls.
        pub call_every_years: f64,
        /// How the market yield moves in a year.
        pub process: Process,
        /// The amount invested, to state the risk in money.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub holding: Option<f64>,
        /// The accuracy wanted of the risk. Defaults to 0.0001.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tolerance_bp: Option<f64>,
        /// Other starting yields, for `byYield`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub yields: Vec<f64>,
        /// How many bonds in turn may be called, for `successiveCalls` and the losses. Defaults to 1.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub max_calls: Option<u32>,
        /// The simulated results to add, each under the field of the same name.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub include: Vec<ReinvestmentInclude>,
        /// Paths for the losses. Defaults to 100,000.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub paths: Option<u32>,
        /// Defaults to 1.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub seed: Option<u32>,
    }
}

/// A simulated result of a reinvestment request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ReinvestmentInclude {
    /// The distribution of the loss.
    Losses,
    /// A few paths of the yield, to draw.
    SamplePaths,
}

/// The expected shortfall at the horizon, under the calls that make it greatest. Nothing is discounted.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReinvestmentResult {
    /// With one call, in basis points of what was promised.
    pub risk_bp: f64,
    /// The error estimate of `riskBp`.
    pub error_bp: f64,
    /// What the holding would grow to by the horizon if never called.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub promised_amount: Option<f64>,
    /// `riskBp` of that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub risk_amount: Option<f64>,
    /// The standard deviation of a year's change in the logarithm of the yield.
    pub annual_volatility: f64,
    /// One for each call date.
    pub critical_yields: Vec<CriticalYield>,
    /// The same for each of `yields`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub by_yield: Vec<RiskAtYield>,
    /// The risk with up to 1, 2, … `maxCalls` calls, if that is more than 1.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub successive_calls: Vec<SuccessiveRisk>,
    /// The distribution of the loss, with up to `maxCalls` calls.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub losses: Option<LossDistribution>,
    /// A few paths of the yield, each until its first call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sample_paths: Option<Vec<YieldPath>>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

fn check_yield(field: &str, rate: f64) -> Result<f64> {
    check::decimal(field, rate, 0.0001..=*check::RATES.end())
}

impl ReinvestmentRequest {
    /// A request for a bond that is callable yearly after five years.
    pub fn new(starting_yield: f64, horizon_years: f64, process: Process) -> Self {
        Self {
            version: Version::CURRENT,
            starting_yield,
            horizon_years,
            non_call_years: 5.0,
            call_every_years: 1.0,
            process,
            holding: None,
            tolerance_bp: None,
            yields: Vec::new(),
            max_calls: None,
            include: Vec::new(),
            paths: None,
            seed: None,
        }
    }

    fn terms(&self) -> Result<Terms> {
        let terms = Terms {
            levy: self.process.resolve().within("process")?,
            horizon: check::term("horizonYears", self.horizon_years)?,
            non_call: check::term("nonCallYears", self.non_call_years)?,
            every: check::term("callEveryYears", self.call_every_years)?,
        };
        if terms.dates(0).count > MOST_DATES {
            let accepted = format!("an interval that gives at most {MOST_DATES} call dates");
            return Err(Error::new(
                ErrorCode::TooMuchWork,
                "callEveryYears",
                terms.every,
                accepted,
            ));
        }
        check::length(
            "yields",
            self.yields.len(),
            0..=(2 * MOST_DATES / terms.dates(0).count.max(1)).clamp(12, 200),
        )?;
        Ok(terms)
    }

    /// Measures the risk.
    ///
    /// # Errors
    /// If a value is out of range, or the work would be too much.
    pub fn run(&self) -> Result<ReinvestmentResult> {
        let (terms, start) = (self.terms()?, check_yield("yield", self.starting_yield)?);
        let tolerance =
            check::number("toleranceBp", self.tolerance_bp.unwrap_or(1e-4), 1e-7..=10.0)?;
        let holding =
            self.holding.map(|amount| check::number("holding", amount, 0.0..=1e15)).transpose()?;
        let most_calls = check::whole("maxCalls", self.max_calls.unwrap_or(1), 1..=20)?;
        let most_paths = (100_000_000 / terms.dates(0).count.max(100)) as u32;
        let paths =
            check::whole("paths", self.paths.unwrap_or(most_paths.min(100_000)), 100..=most_paths)?;
        let seed = self.seed.unwrap_or(1);

        let mut one_call = OneCall::new(&terms, tolerance);
        let risk = one_call.risk(start);
        let at_yield = |(index, rate): (usize, &f64)| {
            Ok(one_call.risk(check_yield("", *rate).within(index).within("yields")?))
        };
        let by_yield = self.yields.iter().enumerate().map(at_yield).collect::<Result<_>>()?;
        let (successive_calls, rule) = match most_calls > 1 && !risk.critical_yields.is_empty() {
            true => successive_calls(&terms, start, most_calls, (risk.risk_bp, risk.error_bp))?,
            false => (Vec::new(), Rule::of_one_call(&risk)),
        };

        let mut warnings = Vec::new();
        if risk.error_bp > tolerance {
            let message = format!(
                "The error estimate is {:.1e} bp with the most terms that are affordable.",
                risk.error_bp
            );
            warnings.push(Warning::new(WarningCode::ToleranceNotMet, "toleranceBp", message));
        }
        if risk.critical_yields.is_empty() {
            warnings.push(Warning::new(
                WarningCode::NoCallDates,
                "horizonYears",
                "The horizon ends before the first call.",
            ));
        }
        let promised_amount = holding.map(|amount| amount * exp(terms.horizon * ln_1p(start)));
        let wants = |result| self.include.contains(&result);
        Ok(ReinvestmentResult {
            risk_bp: risk.risk_bp,
            error_bp: risk.error_bp,
            promised_amount,
            risk_amount: promised_amount.map(|promised| promised * risk.risk_bp / 1e4),
            annual_volatility: self.process.variance().sqrt(),
            by_yield,
            successive_calls,
            losses: wants(ReinvestmentInclude::Losses)
                .then(|| loss_distribution(&terms, start, &rule, (seed, paths))),
            sample_paths: wants(ReinvestmentInclude::SamplePaths)
                .then(|| sample_paths(&terms, &risk, seed)),
            critical_yields: risk.critical_yields,
            warnings,
        })
    }
}

request_struct! {
    /// Fits the three processes to the changes in a yield's logarithm. Give `observations` or `bonds`.
    pub struct FitLevyRequest {
        /// Positive yields, in any order.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub observations: Option<Vec<Observation>>,
        /// A listing. Zeros of 30 years or more, first callable in their sixth year, are averaged by issue date.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub bonds: Option<Vec<Holding>>,
        /// How a fit to single changes becomes a process for a year. Defaults to `oneYearDispersion`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub time_unit: Option<TimeUnit>,
        /// For the change-point test's bootstrap. Defaults to 1.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub seed: Option<u32>,
    }
}

impl FitLevyRequest {
    /// A request to fit a series.
    pub fn new(observations: Vec<Observation>) -> Self {
        Self {
            version: Version::CURRENT,
            observations: Some(observations),
            bonds: None,
            time_unit: None,
            seed: None,
        }
    }

    /// Fits the processes.
    ///
    /// # Errors
    /// If the series is constant, has fewer than 20 days, or has a value of zero or less.
    pub fn run(&self) -> Result<LevyFit> {
        let (field, observations) = match (&self.observations, &self.bonds) {
            (Some(observations), None) => ("observations", observations.clone()),
            (None, Some(bonds)) => ("bonds", long_issue_yields(bonds)),
            (None, None) => {
                return Err(Error::missing("observations", "a series, or a listing in bonds"));
            }
            (Some(_), Some(_)) => {
                return Err(Error::new(
                    ErrorCode::Conflict,
                    "bonds",
                    (),
                    "observations or bonds, not both",
                ));
            }
        };
        check::length(field, observations.len(), 20..=20_000)?;
        let series = check::sorted(field, "date", &observations, |day| match day.value {
            value if value > 0.0 && value < 1e100 => Ok((day.date, value)),
            value => {
                let accepted =
                    format!("a value above zero on {}, since the fit is to logarithms", day.date);
                Err(Error::new(ErrorCode::NotPositive, "value", value, accepted)
                    .between(day.date, day.date))
            }
        })?;
        fit_levy(&series, self.time_unit, self.seed.unwrap_or(1)).within(field)
    }
}
