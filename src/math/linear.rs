//! Symmetric matrices and linear regression.

use nalgebra::{DMatrix, DVector};

use super::lanes;
use crate::base::sort_by;

pub(crate) type Matrix = DMatrix<f64>;

pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let count = left.len().min(right.len());
    let ((left, left_rest), (right, right_rest)) =
        (left[..count].as_chunks(), right[..count].as_chunks());
    let sums = left
        .iter()
        .zip(right)
        .fold(lanes::splat(0.0), |sum, (a, b)| sum + lanes::load(a) * lanes::load(b));
    left_rest.iter().zip(right_rest).fold(lanes::sum(sums), |sum, (a, b)| sum + a * b)
}

/// Every column's product with every other: `XᵀX`.
pub(crate) fn gram(columns: &[Vec<f64>]) -> Matrix {
    let product = |row: usize, column: usize| {
        if row >= column { dot(&columns[row], &columns[column]) } else { 0.0 }
    };
    let mut gram = Matrix::from_fn(columns.len(), columns.len(), product);
    gram.fill_upper_triangle_with_lower_triangle();
    gram
}

/// Eigenvalues and their vectors, largest first. Empty if the matrix is not finite.
pub(crate) fn eigen(symmetric: Matrix) -> Vec<(f64, DVector<f64>)> {
    let is_usable = !symmetric.is_empty() && symmetric.iter().all(|entry| entry.is_finite());
    let found = is_usable.then(|| symmetric.try_symmetric_eigen(f64::EPSILON, 100_000)).flatten();
    let Some(found) = found else { return Vec::new() };
    let vectors = found.eigenvectors.column_iter().map(|vector| vector.into_owned());
    let mut pairs: Vec<_> = found.eigenvalues.iter().copied().zip(vectors).collect();
    sort_by(&mut pairs, |pair| -pair.0);
    pairs
}

/// The inverse of a positive semidefinite matrix, as far as it has one.
pub(crate) struct Inverse {
    pub(crate) matrix: Matrix,
    pub(crate) is_full_rank: bool,
}

impl Inverse {
    /// Directions in which the matrix is nearly zero are left out, so collinear regressors share a
    /// coefficient and do not blow up. Scaling to a unit diagonal first makes that free of units.
    pub(crate) fn of(symmetric: &Matrix) -> Self {
        let size = symmetric.nrows();
        let scale = |index| match symmetric[(index, index)] {
            diagonal if diagonal > 1e-280 => 1.0 / diagonal.sqrt(),
            _ => 0.0,
        };
        let scales: Vec<f64> = (0..size).map(scale).collect();
        let mut pairs =
            eigen(Matrix::from_fn(size, size, |i, j| symmetric[(i, j)] * scales[i] * scales[j]));
        pairs.retain(|(value, _)| *value > 1e-12 * size as f64);
        let entry = |i: usize, j: usize| {
            let terms = pairs.iter().map(|(value, vector)| vector[i] * vector[j] / value);
            terms.sum::<f64>() * scales[i] * scales[j]
        };
        Self { matrix: Matrix::from_fn(size, size, entry), is_full_rank: pairs.len() == size }
    }

    pub(crate) fn times(&self, vector: &[f64]) -> Vec<f64> {
        self.matrix
            .as_slice()
            .chunks(vector.len().max(1))
            .map(|column| dot(column, vector))
            .collect()
    }
}

/// Ordinary least squares.
pub(crate) struct Regression {
    pub(crate) coefficients: Vec<f64>,
    pub(crate) standard_errors: Vec<f64>,
    pub(crate) squared_error: f64,
}

impl Regression {
    /// `None` if the columns are collinear, or as many as the observations.
    pub(crate) fn new(columns: &[Vec<f64>], observed: &[f64]) -> Option<Self> {
        let freedom = observed.len().checked_sub(columns.len()).filter(|freedom| *freedom > 0)?;
        let inverse = Some(Inverse::of(&gram(columns))).filter(|inverse| inverse.is_full_rank)?;
        let moments: Vec<f64> = columns.iter().map(|column| dot(column, observed)).collect();
        let coefficients = inverse.times(&moments);
        let mut residuals = observed.to_vec();
        for (column, coefficient) in columns.iter().zip(&coefficients) {
            residuals.iter_mut().zip(column).for_each(|(left, value)| *left -= coefficient * value);
        }
        let squared_error = dot(&residuals, &residuals);
        let error =
            |index| (inverse.matrix[(index, index)] * squared_error / freedom as f64).sqrt();
        Some(Self {
            coefficients,
            standard_errors: (0..columns.len()).map(error).collect(),
            squared_error,
        })
    }
}
