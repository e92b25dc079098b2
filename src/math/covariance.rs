//! Two jointly normal variables.

use std::ops::Add;

/// A value or a weight for each of the two.
pub(crate) type Both = [f64; 2];

pub(crate) fn each(of: impl Fn(usize) -> f64) -> Both {
    [of(0), of(1)]
}

pub(crate) fn dot(a: Both, b: Both) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Covariance {
    pub(crate) first: f64,
    pub(crate) cross: f64,
    pub(crate) second: f64,
}

impl Covariance {
    /// Each variable's covariance with the sum that has these `weights`.
    pub(crate) fn times(&self, weights: Both) -> Both {
        [dot([self.first, self.cross], weights), dot([self.cross, self.second], weights)]
    }

    /// Of the sum that has these `weights`.
    pub(crate) fn variance(&self, weights: Both) -> f64 {
        dot(weights, self.times(weights)).max(0.0)
    }

    /// Once each variable is multiplied by its scale.
    pub(crate) fn scaled(&self, [a, b]: Both) -> Self {
        Self { first: a * a * self.first, cross: a * b * self.cross, second: b * b * self.second }
    }

    /// Of the second variable's regression on the first.
    pub(crate) fn slope(&self) -> f64 {
        if self.first > 0.0 { self.cross / self.first } else { 0.0 }
    }

    /// How the variables move for each of two independent standard normal numbers (Cholesky).
    pub(crate) fn root(&self) -> [Both; 2] {
        let (first, slope) = (self.first.max(0.0).sqrt(), self.slope());
        [[first, slope * first], [0.0, (self.second - slope * self.cross).max(0.0).sqrt()]]
    }

    /// The same, turned so that only the first number moves the sum with these `weights`, and raises it.
    pub(crate) fn root_along(&self, weights: Both) -> [Both; 2] {
        let root = self.root();
        let moves = root.map(|direction| dot(weights, direction));
        let length = dot(moves, moves).sqrt();
        let [cosine, sine] = if length > 0.0 { moves.map(|by| by / length) } else { [1.0, 0.0] };
        [[cosine, sine], [-sine, cosine]].map(|turn| each(|i| dot(turn, [root[0][i], root[1][i]])))
    }

    /// The weights of the regression on both variables of a third, which has these `covariances` with them.
    /// A variable that adds nothing to the first has no weight.
    pub(crate) fn regress(&self, covariances: Both) -> Both {
        let slope = self.slope();
        let left = self.second - slope * self.cross;
        let second = match left > 1e-13 * self.second {
            true => (covariances[1] - slope * covariances[0]) / left,
            false => 0.0,
        };
        let alone = if self.first > 0.0 { covariances[0] / self.first } else { 0.0 };
        [alone - slope * second, second]
    }
}

impl Add for Covariance {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            first: self.first + other.first,
            cross: self.cross + other.cross,
            second: self.second + other.second,
        }
    }
}
