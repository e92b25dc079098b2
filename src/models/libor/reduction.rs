//! A correlation matrix of low rank, by Weigel's alternating projections.

use serde::Serialize;

use super::Rank;
use crate::math::linear::{Matrix, dot, eigen};

/// How well a few factors reproduce the correlation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FactorReduction {
    /// How many forwards move.
    pub forwards: usize,
    /// How many factors move them.
    pub factors: usize,
    /// The root of the summed squared gaps between the given correlations and those used.
    pub frobenius_error: f64,
    /// Whether the given matrix was not positive semidefinite.
    pub repaired: bool,
}

/// Each forward's loadings, of length one, with the largest factor first.
pub(super) fn reduce(target: &Matrix, rank: Rank) -> (Vec<Vec<f64>>, FactorReduction) {
    let size = target.nrows();
    let (factors, (loadings, frobenius_error)) = match rank {
        Rank::AtMost(factors) => (factors.min(size), project(target, factors.min(size))),
        Rank::Within(tolerance) => {
            let factors = (1..size)
                .collect::<Vec<_>>()
                .partition_point(|factors| project(target, *factors).1 > tolerance)
                + 1;
            (factors.min(size), project(target, factors.min(size)))
        }
    };
    let repaired = eigen(target.clone()).last().is_some_and(|(value, _)| *value < -1e-9);
    (loadings, FactorReduction { forwards: size, factors, frobenius_error, repaired })
}

/// Projects in turn onto the positive matrices of this rank and onto those with a unit diagonal.
/// Dykstra's correction amounts to keeping the target's other entries and adjusting only the diagonal.
/// Low rank is not convex, so the best iterate is kept.
fn project(target: &Matrix, factors: usize) -> (Vec<Vec<f64>>, f64) {
    let size = target.nrows();
    let mut adjusted = target.clone();
    let mut best = (vec![vec![1.0]; size], f64::INFINITY);
    for _ in 0..(1_500_000 / (size * size * size).max(1)).clamp(2, 200) {
        let pairs = eigen(adjusted.clone());
        let row = |index: usize| -> Vec<f64> {
            pairs
                .iter()
                .take(factors)
                .map(|(value, vector)| value.max(0.0).sqrt() * vector[index])
                .collect()
        };
        let mut loadings: Vec<Vec<f64>> = (0..size).map(row).collect();
        for (index, row) in loadings.iter_mut().enumerate() {
            let square = dot(row, row);
            adjusted[(index, index)] += 1.0 - square;
            row.iter_mut().for_each(|loading| *loading /= square.sqrt());
            if square < 1e-20 {
                // The chosen factors miss this forward altogether, so it takes the first.
                *row = (0..factors).map(|factor| f64::from(factor == 0)).collect();
            }
        }
        let gaps =
            Matrix::from_fn(size, size, |i, j| dot(&loadings[i], &loadings[j]) - target[(i, j)]);
        let error = dot(gaps.as_slice(), gaps.as_slice()).sqrt();
        let gain = best.1 - error;
        if gain > 0.0 {
            best = (loadings, error);
        }
        if gain < 1e-7 {
            break;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_nearest_correlation_matrix_of_higham_2002() {
        let target = Matrix::from_row_slice(3, 3, &[1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0]);
        let (loadings, reduction) = reduce(&target, Rank::AtMost(3));
        assert!(reduction.repaired && (reduction.frobenius_error - 0.5278).abs() < 1e-4);
        assert!(
            (dot(&loadings[0], &loadings[1]) - 0.7607).abs() < 5e-4
                && (dot(&loadings[0], &loadings[2]) - 0.1573).abs() < 1e-3
        );
    }
}
