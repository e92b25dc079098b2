//! Maximum-likelihood fits of one change's distribution.

use std::f64::consts::PI;

use serde::Serialize;
use statrs::distribution::{self, Continuous};
use statrs::statistics::Statistics;

use crate::math::bessel::ln_scaled_k;
use crate::math::linear::{Inverse, Matrix};
use crate::math::simplex::minimise;
use crate::math::statistics::sorted;
use crate::math::{exp, ln};
use crate::models::{Nig, Normal, Process, VarianceGamma};

/// One process fitted to a series.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ProcessFit {
    /// False if the likelihood has no maximum, as when the changes are not fat-tailed or many are equal.
    pub converged: bool,
    /// Of one change between dates. The last is the location, which the risk does not use.
    pub parameters: Vec<Estimate>,
    /// At those parameters.
    pub log_likelihood: f64,
    /// Akaike's criterion. Lower is better.
    pub aic: f64,
    /// The process for one year, as a reinvestment request takes it.
    pub process: Process,
    /// Its volatility.
    pub annual_volatility: f64,
}

/// An estimated parameter.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Estimate {
    /// Its field in the process, or `location`.
    pub name: String,
    /// The estimate.
    pub value: f64,
    /// From the likelihood's curvature. Absent where that is not a peak's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub standard_error: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Normal,
    Nig,
    VarianceGamma,
}

pub(super) struct Distribution {
    pub(super) process: Process,
    location: f64,
    converged: bool,
}

/// The log of about a third of the excess kurtosis. Below this range a fit is only nearing the
/// normal. At ν = 2 the variance gamma density, and with it the likelihood, becomes infinite.
fn tail_limits(family: Family) -> (f64, f64) {
    (ln(0.005), ln(if family == Family::Nig { 200.0 } else { 1.9 }))
}

impl Distribution {
    pub(super) fn fit(family: Family, changes: &[f64]) -> Self {
        let (average, deviation) = (changes.mean(), changes.population_std_dev());
        if family == Family::Normal {
            return Self {
                process: Process::normal(deviation),
                location: average,
                converged: true,
            };
        }
        // The search is in mean, scale, skew and tail weight, which are nearly independent.
        let at = |&[centre, scale, skew, tail]: &[f64; 4]| {
            let (centre, scale, tail) =
                (average + centre * deviation, deviation * exp(scale), exp(tail));
            let (process, offset) = if family == Family::Nig {
                let gamma = (1.0 + skew * skew).sqrt() / (scale * tail.sqrt());
                let (beta, delta) = (skew * gamma, 1.0 / (tail * gamma));
                (Process::nig(gamma * (1.0 + skew * skew).sqrt(), beta, delta), delta * skew)
            } else {
                (Process::variance_gamma(scale, skew * scale, tail), skew * scale)
            };
            Self { process, location: centre - offset, converged: true }
        };
        let (frequencies, (lightest, heaviest)) = (frequencies(changes), tail_limits(family));
        let cost = |point: &[f64; 4]| match (lightest..=heaviest).contains(&point[3])
            && point[2].abs() < 20.0
            && point[1].abs() < 5.0
        {
            true => -at(point).log_likelihood(&frequencies),
            false => f64::INFINITY,
        };
        // A simplex can collapse short of the peak, so a second starts where the first stops.
        let rough = minimise(&cost, [0.0, 0.0, 0.0, ln(0.5)], 0.2, 1e-4);
        let found = minimise(&cost, rough.point, 0.05, 1e-8);
        let is_inside = (lightest + 0.05..heaviest - 0.02).contains(&found.point[3])
            && found.point[2].abs() < 19.0;
        Self {
            converged: found.is_settled && found.value.is_finite() && is_inside,
            ..at(&found.point)
        }
    }

    pub(super) fn log_density(&self, change: f64) -> f64 {
        let x = change - self.location;
        match self.process {
            Process::Normal(Normal { sigma }) => {
                distribution::Normal::standard().ln_pdf(x / sigma) - ln(sigma)
            }
            Process::Nig(Nig { alpha, beta, delta }) => {
                let radius = (delta * delta + x * x).sqrt();
                let exponent =
                    delta * (alpha * alpha - beta * beta).sqrt() + beta * x - alpha * radius;
                ln(alpha * delta / (PI * radius)) + exponent + ln_scaled_k(1.0, alpha * radius)
            }
            Process::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                let (order, square) = (1.0 / nu - 0.5, sigma * sigma);
                let (root, distance) =
                    ((2.0 * square / nu + theta * theta).sqrt(), x.abs().max(1e-9 * sigma));
                let constant = 0.5 * ln(2.0 / (PI * square)) - ln(nu) / nu - libm::lgamma(1.0 / nu);
                let argument = distance * root / square;
                constant
                    + theta * x / square
                    + order * ln(distance / root)
                    + ln_scaled_k(order, argument)
                    - argument
            }
        }
    }

    fn log_likelihood(&self, frequencies: &[(f64, f64)]) -> f64 {
        frequencies.iter().map(|(change, count)| count * self.log_density(*change)).sum()
    }

    /// Each parameter's name, value, and a change that is large for it.
    fn parameters(&self) -> Vec<(&'static str, f64, f64)> {
        let deviation = self.process.variance().sqrt();
        let mut parameters = match self.process {
            Process::Normal(Normal { sigma }) => vec![("sigma", sigma, sigma)],
            Process::Nig(Nig { alpha, beta, delta }) => {
                vec![
                    ("alpha", alpha, alpha - beta.abs()),
                    ("beta", beta, (alpha - beta.abs()).min(1.0 / deviation)),
                    ("delta", delta, delta),
                ]
            }
            Process::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                vec![("sigma", sigma, sigma), ("theta", theta, deviation), ("nu", nu, nu)]
            }
        };
        parameters.push(("location", self.location, deviation));
        parameters
    }

    fn with(&self, values: &[f64]) -> Self {
        let process = match self.process {
            Process::Normal(_) => Process::normal(values[0]),
            Process::Nig(_) => Process::nig(values[0], values[1], values[2]),
            Process::VarianceGamma(_) => Process::variance_gamma(values[0], values[1], values[2]),
        };
        Self { process, location: values[values.len() - 1], ..*self }
    }

    /// `units` of these changes make a year.
    pub(super) fn report(&self, changes: &[f64], units: f64) -> ProcessFit {
        let (frequencies, parameters) = (frequencies(changes), self.parameters());
        // Steps wide enough to span the cusps of a variance gamma likelihood.
        let step = |index: usize| 0.02 * parameters[index].2;
        let moved = |moves: [(usize, f64); 2]| {
            let mut values: Vec<f64> = parameters.iter().map(|parameter| parameter.1).collect();
            moves.into_iter().for_each(|(index, sign)| values[index] += sign * step(index));
            self.with(&values).log_likelihood(&frequencies)
        };
        let information = |i, j| {
            let (alike, unlike) = (
                moved([(i, 1.0), (j, 1.0)]) + moved([(i, -1.0), (j, -1.0)]),
                moved([(i, 1.0), (j, -1.0)]) + moved([(i, -1.0), (j, 1.0)]),
            );
            (unlike - alike) / (4.0 * step(i) * step(j))
        };
        let covariance =
            Inverse::of(&Matrix::from_fn(parameters.len(), parameters.len(), information));
        let estimate = |(index, (name, value, _)): (usize, &(&str, f64, f64))| Estimate {
            name: name.to_string(),
            value: *value,
            standard_error: (self.converged && covariance.is_full_rank)
                .then(|| covariance.matrix[(index, index)].sqrt()),
        };
        let (log_likelihood, process) =
            (self.log_likelihood(&frequencies), self.process.over(units));
        ProcessFit {
            converged: self.converged,
            parameters: parameters.iter().enumerate().map(estimate).collect(),
            log_likelihood,
            aic: 2.0 * (parameters.len() as f64 - log_likelihood),
            annual_volatility: process.variance().sqrt(),
            process,
        }
    }
}

/// Each distinct change with its count. Yields are quoted to few digits, so many repeat.
fn frequencies(changes: &[f64]) -> Vec<(f64, f64)> {
    sorted(changes.to_vec())
        .chunk_by(|a, b| a == b)
        .map(|same| (same[0], same.len() as f64))
        .collect()
}
