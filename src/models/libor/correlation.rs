//! How the forwards move together.

use serde::{Deserialize, Serialize};

use super::volatility::{check_grid, structure};
use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, check};
use crate::math::exp;
use crate::math::interpolate::linear;
use crate::math::linear::Matrix;

tagged_enum! {
    /// The correlation of two forwards, by the times at which they are fixed.
    pub enum Correlation by "kind" {
        /// It falls exponentially with the time between them.
        "exponential" => Exponential(ExponentialCorrelation),
        /// It is given for some times, and interpolated.
        "matrix" => Matrix(CorrelationMatrix),
    }
}

/// `floor + (1 − floor)·exp(−decay·|Tᵢ − Tⱼ|)`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExponentialCorrelation {
    /// Per year.
    pub decay: f64,
    /// Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floor: Option<f64>,
}

impl ExponentialCorrelation {
    /// A correlation that falls to zero.
    pub fn new(decay: f64) -> Self {
        Self { decay, floor: None }
    }
}

structure! {
    /// A symmetric matrix with ones on its diagonal. It is repaired if it is not positive semidefinite.
    CorrelationMatrix {
        /// The fixing time of each row and column, in increasing order.
        years: Vec<f64>,
        /// The correlations.
        rows: Vec<Vec<f64>>,
    }
}

impl Correlation {
    pub(super) fn check(&self) -> Result<()> {
        match self {
            Self::Exponential(ExponentialCorrelation { decay, floor }) => {
                check::number("decay", *decay, 0.0..=100.0)?;
                check::number("floor", floor.unwrap_or(0.0), 0.0..=1.0).map(drop)
            }
            Self::Matrix(CorrelationMatrix { years, rows }) => {
                check_grid(years, rows, years.len(), -1.0..=1.0)?;
                let cells =
                    (0..rows.len()).flat_map(|row| (0..=row).map(move |column| (row, column)));
                let mirror =
                    |row: usize, column: usize| if row == column { 1.0 } else { rows[column][row] };
                cells.into_iter().try_for_each(|(row, column)| {
                    match (rows[row][column], mirror(row, column)) {
                        (value, wanted) if (value - wanted).abs() <= 1e-6 => Ok(()),
                        (value, wanted) => {
                            let accepted = format!(
                                "{wanted}, for a symmetric matrix with ones on its diagonal"
                            );
                            Err(Error::new(
                                ErrorCode::OutOfRange,
                                format!("rows.{row}.{column}"),
                                value,
                                accepted,
                            )
                            .between(wanted, wanted))
                        }
                    }
                })
            }
        }
    }

    pub(super) fn between(&self, times: &[f64]) -> Matrix {
        let size = times.len();
        match self {
            Self::Exponential(ExponentialCorrelation { decay, floor }) => {
                let floor = floor.unwrap_or(0.0);
                Matrix::from_fn(size, size, |i, j| {
                    floor + (1.0 - floor) * exp(-decay * (times[i] - times[j]).abs())
                })
            }
            Self::Matrix(CorrelationMatrix { years, rows }) => {
                // Each forward moves as a blend of the two given ones around it, which keeps a valid matrix valid.
                let places: Vec<_> =
                    years.iter().enumerate().map(|(index, years)| (*years, index as f64)).collect();
                let blend = |time: f64| {
                    let place = linear(&places, time).0;
                    [
                        (place.floor() as usize, 1.0 - place.fract()),
                        ((place.ceil() as usize).min(years.len() - 1), place.fract()),
                    ]
                };
                let blends: Vec<_> = times.iter().map(|time| blend(*time)).collect();
                let covariance = |i: usize, j: usize| -> f64 {
                    blends[i]
                        .iter()
                        .flat_map(|(row, a)| {
                            blends[j].iter().map(move |(column, b)| a * b * rows[*row][*column])
                        })
                        .sum()
                };
                Matrix::from_fn(size, size, |i, j| {
                    if i == j {
                        1.0
                    } else {
                        covariance(i, j) / (covariance(i, i) * covariance(j, j)).sqrt().max(1e-9)
                    }
                })
            }
        }
    }
}
