//! Nonlinear least squares within bounds, by Levenberg and Marquardt's method.
//!
//! Calibrations do end on their bounds, and must say so. `basin` 4.1 stays inside them: of 438 fits to
//! Treasury curves this ends 16 on a bound and that one at most 8, for 4 KB more of packed wasm.

use super::linear::{Inverse, dot, gram};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub(crate) value: f64,
    pub(crate) min: f64,
    pub(crate) max: f64,
    /// A size that is ordinary for it.
    pub(crate) scale: f64,
}

impl Parameter {
    /// `target`, or nine tenths of the way to the bound that it is near or past. Residuals are often
    /// flat at a bound, and a search that jumps there never comes back.
    fn toward(&self, target: f64) -> f64 {
        let short_of = |bound: f64| match self.value - bound {
            gap if gap.abs() < 1e-3 * self.scale => bound,
            gap => bound + 0.1 * gap,
        };
        target.clamp(short_of(self.min), short_of(self.max))
    }

    pub(crate) fn is_on_bound(&self) -> bool {
        self.value <= self.min || self.value >= self.max
    }
}

/// The residuals at given values, or `None` where the model cannot be computed.
pub(crate) type Residuals<'a> = &'a dyn Fn(&[f64]) -> Option<Vec<f64>>;

/// A search that can be advanced a step at a time.
pub(crate) struct LeastSquares {
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) is_settled: bool,
    damping: f64,
}

impl LeastSquares {
    pub(crate) fn new(parameters: Vec<Parameter>) -> Self {
        Self { parameters, is_settled: false, damping: 1e-3 }
    }

    pub(crate) fn values(&self) -> Vec<f64> {
        self.parameters.iter().map(|parameter| parameter.value).collect()
    }

    pub(crate) fn solve(mut self, residuals: Residuals) -> Self {
        for _ in 0..200 {
            if !self.is_settled {
                self.step(residuals, 1e-11);
            }
        }
        self
    }

    /// Moves to a point with a smaller sum of squares, and settles if that gains less than the share `tolerance`.
    pub(crate) fn step(&mut self, residuals: Residuals, tolerance: f64) {
        self.is_settled = true;
        let values = self.values();
        let Some(here) = residuals(&values) else { return };
        let columns: Vec<_> =
            (0..values.len()).map(|index| self.slopes(index, &here, residuals)).collect();
        let gradient: Vec<f64> = columns.iter().map(|column| dot(column, &here)).collect();
        let (curvature, error) = (gram(&columns), dot(&here, &here));
        while self.damping < 1e10 {
            let mut damped = curvature.clone();
            damped.set_diagonal(&(curvature.diagonal() * (1.0 + self.damping)));
            let moves = Inverse::of(&damped).times(&gradient);
            let trial: Vec<f64> = (self.parameters.iter().zip(moves))
                .map(|(parameter, by)| parameter.toward(parameter.value - by))
                .collect();
            match residuals(&trial).map(|there| dot(&there, &there)) {
                Some(smaller) if smaller < error => {
                    let moved =
                        |(old, new): (&Parameter, &f64)| (old.value - new).abs() > 1e-9 * old.scale;
                    self.is_settled = error - smaller < tolerance * error
                        || !self.parameters.iter().zip(&trial).any(moved);
                    self.parameters
                        .iter_mut()
                        .zip(trial)
                        .for_each(|(parameter, new)| parameter.value = new);
                    self.damping = (self.damping / 5.0).max(1e-11);
                    return;
                }
                _ => self.damping *= 6.0,
            }
        }
    }

    /// The residuals' slopes by one parameter. Zero if it presses against a bound, which holds it there.
    fn slopes(&self, index: usize, here: &[f64], residuals: Residuals) -> Vec<f64> {
        let Parameter { value, min, max, scale } = self.parameters[index];
        let size = 1e-6 * scale.max(value.abs());
        let nudge = if value + size > max { -size } else { size };
        let mut values = self.values();
        values[index] += nudge;
        let there = residuals(&values).unwrap_or_else(|| here.to_vec());
        let slopes: Vec<f64> =
            there.iter().zip(here).map(|(there, here)| (there - here) / nudge).collect();
        let gradient = dot(&slopes, here);
        let is_held = (value <= min && gradient > 0.0) || (value >= max && gradient < 0.0);
        if is_held { vec![0.0; here.len()] } else { slopes }
    }
}
