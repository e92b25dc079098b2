//! Interpolation between points sorted by their first coordinate.

/// Straight lines between the points, level beyond them. Gives the value and its slope.
pub(crate) fn linear(points: &[(f64, f64)], x: f64) -> (f64, f64) {
    let next = points.partition_point(|point| point.0 <= x);
    match (next.checked_sub(1).map(|index| points[index]), points.get(next)) {
        (Some((x0, y0)), Some(&(x1, y1))) => {
            let slope = (y1 - y0) / (x1 - x0);
            (y0 + slope * (x - x0), slope)
        }
        (Some((_, y)), None) | (None, Some(&(_, y))) => (y, 0.0),
        (None, None) => (0.0, 0.0),
    }
}

/// Cubic pieces through two or more points with given slopes, straight beyond the last.
#[derive(Clone, Debug)]
pub(crate) struct Cubic {
    points: Vec<(f64, f64)>,
    slopes: Vec<f64>,
}

impl Cubic {
    /// Slopes from the parabola through each three points, limited as by Hyman (1983), so that the
    /// curve is monotone wherever the points are.
    pub(crate) fn monotone(points: Vec<(f64, f64)>) -> Self {
        let chords = chords(&points);
        let inner = chords.windows(2).map(|pair| {
            let [(left_span, left), (right_span, right)] = [pair[0], pair[1]];
            let parabola = (left * right_span + right * left_span) / (left_span + right_span);
            let limit = if left * right > 0.0 { 3.0 * left.abs().min(right.abs()) } else { 0.0 };
            parabola.clamp(-limit, limit)
        });
        let (first, last) = (chords[0].1, chords[chords.len() - 1].1);
        Self { slopes: [first].into_iter().chain(inner).chain([last]).collect(), points }
    }

    /// The spline with a continuous second derivative that is zero at both ends.
    pub(crate) fn natural(points: Vec<(f64, f64)>) -> Self {
        let chords = chords(&points);
        // Thomas's algorithm. Each gap adds 2·mᵢ + mᵢ₊₁ = 3·chord, over its width, to both its ends.
        let mut rows = vec![(0.0, 0.0); points.len()];
        for (index, (span, chord)) in chords.iter().enumerate() {
            let (diagonal, sum) = (rows[index].0 + 2.0 / span, rows[index].1 + 3.0 * chord / span);
            rows[index] = (diagonal, sum);
            rows[index + 1] =
                ((2.0 - 1.0 / (span * diagonal)) / span, (3.0 * chord - sum / diagonal) / span);
        }
        let mut slopes = vec![0.0; points.len()];
        for (index, (diagonal, sum)) in rows.into_iter().enumerate().rev() {
            let later = chords.get(index).map_or(0.0, |(span, _)| slopes[index + 1] / span);
            slopes[index] = (sum - later) / diagonal;
        }
        Self { points, slopes }
    }

    pub(crate) fn points(&self) -> &[(f64, f64)] {
        &self.points
    }

    /// The value and the slope at `x`.
    pub(crate) fn at(&self, x: f64) -> (f64, f64) {
        let index = self.points.partition_point(|point| point.0 <= x).max(1) - 1;
        let ((x0, y0), slope) = (self.points[index], self.slopes[index]);
        let Some(&(x1, y1)) = self.points.get(index + 1) else {
            return (y0 + slope * (x - x0), slope);
        };
        let (chord, end_slope) = ((y1 - y0) / (x1 - x0), self.slopes[index + 1]);
        let square = 3.0 * chord - 2.0 * slope - end_slope;
        let cube = slope + end_slope - 2.0 * chord;
        let u = (x - x0) / (x1 - x0);
        let value = y0 + (x - x0) * (slope + u * (square + u * cube));
        (value, slope + u * (2.0 * square + 3.0 * u * cube))
    }
}

/// The width and slope of each gap between points.
fn chords(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let chord = |pair: &[(f64, f64)]| {
        let span = pair[1].0 - pair[0].0;
        (span, (pair[1].1 - pair[0].1) / span)
    };
    points.windows(2).map(chord).collect()
}

/// `[point][power]`: the coefficients of the polynomial that is 1 at each point and 0 at the others.
pub(crate) const fn lagrange<const N: usize>(points: [f64; N]) -> [[f64; N]; N] {
    let mut basis = [[0.0; N]; N];
    let mut point = 0;
    while point < N {
        basis[point][0] = 1.0;
        let mut other = 0;
        while other < N {
            let mut power = N;
            while other != point && power > 0 {
                power -= 1;
                let lower = if power > 0 { basis[point][power - 1] } else { 0.0 };
                basis[point][power] =
                    (lower - points[other] * basis[point][power]) / (points[point] - points[other]);
            }
            other += 1;
        }
        point += 1;
    }
    basis
}
