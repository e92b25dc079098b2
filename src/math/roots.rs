//! Roots of functions of one variable.

use std::ops::RangeInclusive;

/// Where to look for a root, and how closely.
pub(crate) struct Search {
    pub(crate) guess: f64,
    /// The first move away from the guess.
    pub(crate) step: f64,
    pub(crate) limits: RangeInclusive<f64>,
    pub(crate) tolerance: f64,
}

impl Search {
    /// The root of a monotone `f` to within the tolerance, or `None` if the limits hold none.
    ///
    /// Secant steps find a bracket, and Chandrupatla's method (Advances in Engineering Software
    /// 28, 1997) closes it. That keeps the root bracketed, so it always converges.
    pub(crate) fn solve<E>(
        &self,
        f: &mut dyn FnMut(f64) -> Result<f64, E>,
    ) -> Result<Option<f64>, E> {
        let (low, high) = (*self.limits.start(), *self.limits.end());
        let mut at = |x: f64| f(x).map(|y| (x, y));
        let mut far = at(self.guess.clamp(low, high))?;
        let step = if far.0 + self.step <= high { self.step } else { -self.step };
        let mut near = at((far.0 + step).clamp(low, high))?;
        if near.1.abs() > far.1.abs() {
            std::mem::swap(&mut near, &mut far);
        }
        let mut turned = false;
        loop {
            if !(near.1.is_finite() && far.1.is_finite()) {
                return Ok(None);
            } else if near.1 == 0.0 {
                return Ok(Some(near.0));
            } else if (near.1 > 0.0) != (far.1 > 0.0) {
                return close(near, far, self.tolerance, &mut at);
            } else if near.0 <= low || near.0 >= high {
                // A flat stretch can point the wrong way, so the other side gets one try.
                if std::mem::replace(&mut turned, true) {
                    return Ok(None);
                }
                (far, near) = (near, at(if near.0 <= low { high } else { low })?);
                continue;
            }
            // Overshoot the secant's root, so that the next point likely lies beyond the true one.
            let secant = near.1 / (far.1 - near.1);
            let stride = if secant > 0.0 { (1.2 * secant).clamp(1.1, 50.0) } else { 4.0 };
            (far, near) = (near, at((near.0 + stride * (near.0 - far.0)).clamp(low, high))?);
        }
    }

    /// The root of a smooth `f` and its slope there, by inverse interpolation through `points` and each new one. That
    /// takes half the tries of [`solve`](Self::solve). `None` as soon as it is not closing in.
    pub(crate) fn interpolate<E>(
        &self,
        mut points: Vec<Point>,
        f: &mut dyn FnMut(f64) -> Result<f64, E>,
    ) -> Result<Option<Point>, E> {
        let mut last_step = f64::INFINITY;
        for tries in 0..8 {
            let (earlier, last) = (points[points.len() - 2], points[points.len() - 1]);
            let term = |(index, point): (usize, &Point)| {
                let others = points.iter().enumerate().filter(|(other, _)| *other != index);
                others
                    .fold(point.0 - last.0, |term, (_, other)| term * other.1 / (other.1 - point.1))
            };
            let step: f64 = points.iter().enumerate().map(term).sum();
            if !(step.abs() < 0.7 * last_step && self.limits.contains(&(last.0 + step))) {
                break;
            }
            // Each step is a smaller share of the one before, so this bounds the next.
            if step.abs() * if tries == 0 { 1.0 } else { step.abs() / last_step } <= self.tolerance
            {
                return Ok(Some((last.0 + step, (last.1 - earlier.1) / (last.0 - earlier.0))));
            }
            last_step = step.abs();
            points.push((last.0 + step, f(last.0 + step)?));
        }
        Ok(None)
    }

    /// As [`solve`](Self::solve), for a function that cannot fail.
    pub(crate) fn solve_plain(&self, mut f: impl FnMut(f64) -> f64) -> Option<f64> {
        self.solve::<()>(&mut |x| Ok(f(x))).ok().flatten()
    }
}

pub(crate) type Point = (f64, f64);

fn close<E>(
    mut a: Point,
    mut b: Point,
    tolerance: f64,
    at: &mut dyn FnMut(f64) -> Result<Point, E>,
) -> Result<Option<f64>, E> {
    let mut share = (a.1 / (a.1 - b.1)).clamp(0.001, 0.999);
    for _ in 0..200 {
        let new = at(a.0 + share * (b.0 - a.0))?;
        if !new.1.is_finite() {
            return Ok(None);
        }
        let c = if (new.1 > 0.0) == (a.1 > 0.0) { a } else { std::mem::replace(&mut b, a) };
        a = new;
        let least = (0.5 * tolerance + 2.0 * f64::EPSILON * a.0.abs()) / (b.0 - a.0).abs();
        if a.1 == 0.0 || least > 0.5 {
            break;
        }
        // Inverse quadratic interpolation where the three points make it monotone, else bisection.
        let (xi, phi) = ((a.0 - b.0) / (c.0 - b.0), (a.1 - b.1) / (c.1 - b.1));
        share = if phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi {
            a.1 / (b.1 - a.1) * c.1 / (b.1 - c.1)
                + (c.0 - a.0) / (b.0 - a.0) * a.1 / (c.1 - a.1) * b.1 / (c.1 - b.1)
        } else {
            0.5
        }
        .clamp(least, 1.0 - least);
    }
    Ok(Some(if a.1.abs() < b.1.abs() { a.0 } else { b.0 }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(guess: f64) -> Search {
        Search { guess, step: 0.01, limits: -10.0..=10.0, tolerance: 1e-14 }
    }

    #[test]
    fn finds_a_root_from_either_side_and_from_the_limits() {
        for guess in [-10.0, -3.0, 1.26, 7.0, 10.0] {
            let root = search(guess).solve_plain(|x| x * x * x - 2.0).unwrap();
            assert!((root - libm::cbrt(2.0)).abs() < 1e-13, "from {guess}: {root}");
        }
    }

    #[test]
    fn crosses_a_flat_stretch() {
        let root = search(5.0).solve_plain(|x| x.min(0.0) + 1.0).unwrap();
        assert!((root + 1.0).abs() < 1e-13);
    }

    #[test]
    fn reports_a_root_beyond_the_limits_as_none() {
        assert_eq!(search(0.0).solve_plain(|x| x - 11.0), None);
        assert_eq!(search(0.0).solve_plain(|_| f64::NAN), None);
    }
}
