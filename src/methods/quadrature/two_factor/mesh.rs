//! A grid of two factors. Values on it are stored row by row.

use super::super::stages::Grid;
use crate::math::covariance::{Both, Covariance, dot};
use crate::math::exp;
use crate::math::lanes::{self, INDICES, WIDTH, splat};

/// A row has one value of the first factor. A column has one value of the second less `shear` times the first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mesh {
    pub(super) rows: Grid,
    pub(super) columns: Grid,
    pub(super) shear: f64,
}

/// `constant + weights·x`, where `x` is the factors.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Linear {
    pub(super) constant: f64,
    pub(super) weights: Both,
}

impl Linear {
    /// The logarithm of a bond with these `loadings`, as a multiple of its forward price.
    pub(super) fn log_of_bond(loadings: Both, covariance: &Covariance) -> Self {
        Self { constant: -0.5 * covariance.variance(loadings), weights: loadings.map(|each| -each) }
    }

    pub(super) fn less(self, other: Self) -> Self {
        let weights = [0, 1].map(|i| self.weights[i] - other.weights[i]);
        Self { constant: self.constant - other.constant, weights }
    }

    /// Where each factor is itself such a function of others.
    pub(super) fn of(self, [first, second]: &[Self; 2]) -> Self {
        Self {
            constant: self.constant + dot(self.weights, [first.constant, second.constant]),
            weights: [0, 1].map(|i| dot(self.weights, [first.weights[i], second.weights[i]])),
        }
    }
}

/// A linear function at a mesh's first node, and its steps from there.
#[derive(Clone, Copy)]
pub(super) struct OnMesh {
    pub(super) first: f64,
    pub(super) per_row: f64,
    pub(super) per_column: f64,
}

impl OnMesh {
    pub(super) fn row(&self, row: usize) -> f64 {
        self.first + row as f64 * self.per_row
    }
}

/// An exponential on a mesh, which is a value for the row times one for the column.
pub(super) struct Product {
    pub(super) by_row: Vec<f64>,
    pub(super) by_column: Vec<f64>,
}

impl Mesh {
    /// Both factors are zero. It has as many nodes as a vector has lanes.
    pub(super) const TODAY: Self = Self {
        rows: Grid { first: 0.0, spacing: 0.0, nodes: 1 },
        columns: Grid { first: 0.0, spacing: 0.0, nodes: WIDTH },
        shear: 0.0,
    };

    pub(super) fn nodes(&self) -> usize {
        self.rows.nodes * self.columns.nodes
    }

    pub(super) fn filled(&self, value: f64) -> Vec<f64> {
        vec![value; self.nodes()]
    }

    pub(super) fn place(&self, Linear { constant, weights: [first, second] }: Linear) -> OnMesh {
        let along_column = first + self.shear * second;
        OnMesh {
            first: constant + along_column * self.rows.first + second * self.columns.first,
            per_row: along_column * self.rows.spacing,
            per_column: second * self.columns.spacing,
        }
    }

    /// `multiple·e^exponent`.
    pub(super) fn exponential(&self, multiple: f64, exponent: Linear) -> Product {
        let OnMesh { first, per_row, per_column } = self.place(exponent);
        // The columns are counted from the middle, so that neither part overflows alone.
        let half = 0.5 * self.columns.nodes as f64 * per_column;
        let mut by_column = vec![0.0; self.columns.nodes];
        lanes::with_exponential(&mut by_column, 1.0, (-half, per_column), |_, term| term);
        let ratio = exp(per_row);
        let by_row =
            std::iter::successors(Some(multiple * exp(first + half)), |row| Some(row * ratio));
        Product { by_row: by_row.take(self.rows.nodes).collect(), by_column }
    }

    pub(super) fn add_exponential(&self, values: &mut [f64], multiple: f64, exponent: Linear) {
        let Product { by_row, by_column } = self.exponential(multiple, exponent);
        for (row, scale) in values.chunks_exact_mut(self.columns.nodes).zip(by_row) {
            add_multiple(row, scale, &by_column);
        }
    }

    /// What `change` makes of each node's rises from one row to the next and from one column to the next.
    #[inline(always)]
    pub(super) fn by_slopes(&self, values: &[f64], change: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        let (mut found, columns) = (self.filled(0.0), self.columns.nodes);
        for (row, out) in found.chunks_exact_mut(columns).enumerate() {
            let line = |row: usize| &values[row * columns..][..columns];
            let (below, above) =
                (line(row.saturating_sub(1)), line((row + 1).min(self.rows.nodes - 1)));
            for ((out, left), right) in out[1..].iter_mut().zip(line(row)).zip(&line(row)[2..]) {
                *out = right - left;
            }
            (out[0], out[columns - 1]) = (out[1], out[columns - 2]);
            for ((out, below), above) in out.iter_mut().zip(below).zip(above) {
                *out = change(0.5 * (above - below), 0.5 * *out);
            }
        }
        found
    }

    /// How much `values` rise when the factors make a small move.
    pub(super) fn rises(&self, values: &[f64], [x, y]: Both) -> Vec<f64> {
        let (rows, columns) = (x / self.rows.spacing, (y - self.shear * x) / self.columns.spacing);
        self.by_slopes(values, |per_row, per_column| rows * per_row + columns * per_column)
    }

    /// The mean of `values`, where the factors are normal.
    pub(super) fn mean(&self, values: &[f64], [x, y]: Both, covariance: &Covariance) -> f64 {
        if self.rows.nodes == 1 {
            return values[0];
        }
        let ([[first, _], [_, second]], slope) = (covariance.root(), covariance.slope());
        let [of_row, within_row] = [
            Linear { constant: -x / first, weights: [1.0 / first, 0.0] },
            Linear { constant: (slope * x - y) / second, weights: [-slope / second, 1.0 / second] },
        ]
        .map(|normal| self.place(normal));
        let (mut sum, mut total) = (splat(0.0), splat(0.0));
        for (index, row) in values.chunks_exact(self.columns.nodes).enumerate() {
            let square = splat(of_row.row(index) * of_row.row(index));
            let mut normal = splat(within_row.row(index)) + INDICES * splat(within_row.per_column);
            for group in lanes::groups(row) {
                let weight = lanes::exp_coarse(splat(-0.5) * (square + normal * normal));
                (sum, total) = (sum + weight * lanes::load(group), total + weight);
                normal += splat(WIDTH as f64 * within_row.per_column);
            }
        }
        lanes::sum(sum) / lanes::sum(total)
    }
}

#[inline(always)]
pub(super) fn add_multiple(sums: &mut [f64], multiple: f64, values: &[f64]) {
    for (sum, value) in lanes::groups_mut(sums).iter_mut().zip(lanes::groups(values)) {
        *sum = (lanes::load(sum) + splat(multiple) * lanes::load(value)).to_array();
    }
}
