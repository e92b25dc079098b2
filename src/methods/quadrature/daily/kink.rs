//! What a choice node by node misses, where the gain passes zero between two nodes.
//!
//! For a gain `g` that falls through zero at `θ` in a cell, and any smooth `φ`, the Euler-Maclaurin formula makes
//! the integral of `g⁺·φ` its sum plus `−½B₂(θ)·g′φ + ⅙B₃(θ)·(g″φ + 2g′φ′)`. The Bernoulli polynomials have
//! a mean of zero, so rough derivatives leave no bias to build up over thousands of days. An integral of the
//! interpolant would.

/// From the node before the cell to the second after its start.
pub(super) type Stencil = [f64; 4];

#[derive(Clone, Copy)]
pub(super) struct Kink {
    pub(super) theta: f64,
    /// The falling gain's first three derivatives there.
    slope: f64,
    second: f64,
    third: f64,
}

/// Each node's weight in the cubic through the stencil, and in its first two derivatives.
struct Cubic {
    value: Stencil,
    slope: Stencil,
    second: Stencil,
}

impl Cubic {
    fn at(theta: f64) -> Self {
        // The chord, plus each end's second difference times its cubic.
        let rest = 1.0 - theta;
        let spread = |[left, right]: [f64; 2], [low, high]: [f64; 2]| {
            [low, left - 2.0 * low + high, right + low - 2.0 * high, high]
        };
        let ends = [rest, theta];
        let slopes = [1.0 / 6.0 - 0.5 * rest * rest, 0.5 * theta * theta - 1.0 / 6.0];
        Self {
            value: spread(ends, ends.map(|share| share * (share * share - 1.0) * (1.0 / 6.0))),
            slope: spread([-1.0, 1.0], slopes),
            second: spread([0.0; 2], ends),
        }
    }

    fn blend(&self, value: f64, slope: f64, second: f64) -> Stencil {
        std::array::from_fn(|node| {
            value * self.value[node] + slope * self.slope[node] + second * self.second[node]
        })
    }
}

fn dot(a: &Stencil, b: &Stencil) -> f64 {
    (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3])
}

impl Kink {
    /// The middle two of `gains` must differ in sign.
    pub(super) fn new(gains: Stencil) -> Self {
        let [before, left, right, after] =
            if gains[1] > 0.0 { gains } else { gains.map(|gain| -gain) };
        let (second, third) = (before - 2.0 * left + right, after - before + 3.0 * (left - right));
        let slope = right - left - 0.5 * second - third * (1.0 / 6.0);
        let slope_at = |theta: f64| slope + theta * (second + 0.5 * theta * third);
        let mut theta = left / (left - right);
        for _ in 0..2 {
            let value =
                left + theta * (slope + theta * (0.5 * second + theta * third * (1.0 / 6.0)));
            theta = (theta - value / slope_at(theta).min(0.2 * (right - left))).clamp(0.0, 1.0);
        }
        Self { theta, slope: slope_at(theta), second: second + theta * third, third }
    }

    /// `B₁`, `½B₂` and `⅙B₃`.
    fn bernoulli(&self) -> [f64; 3] {
        let (first, product) = (self.theta - 0.5, self.theta * (self.theta - 1.0));
        [first, 0.5 * product + 1.0 / 12.0, first * product * (1.0 / 6.0)]
    }

    /// What to add to the positive gains at the nodes.
    pub(super) fn correction(&self) -> Stencil {
        let [_, b2, b3] = self.bernoulli();
        Cubic::at(self.theta).blend(b3 * self.second - b2 * self.slope, 2.0 * b3 * self.slope, 0.0)
    }

    /// The derivative, by the falling gain at each node, of the correction's sum against `masses`. It is the mass that
    /// ends there, beyond that of the nodes which gain.
    pub(super) fn masses(&self, masses: &Stencil) -> Stencil {
        let ([b1, b2, b3], cubic) = (self.bernoulli(), Cubic::at(self.theta));
        let [mass, slope, second] =
            [&cubic.value, &cubic.slope, &cubic.second].map(|row| dot(row, masses));
        // A gain that only grazes zero would make these ratios huge.
        let over_slope = |derivative: f64| (derivative / self.slope.min(-1e-300)).clamp(-4.0, 4.0);
        let bent =
            over_slope(self.third) * mass + 3.0 * over_slope(self.second) * slope + 2.0 * second;
        cubic.blend(b1 * mass - b2 * slope - b3 * bent, 2.0 * b3 * slope - b2 * mass, b3 * mass)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::exp;

    fn around(function: impl Fn(f64) -> f64) -> Stencil {
        [-1.0, 0.0, 1.0, 2.0].map(function)
    }

    #[test]
    fn the_corrected_sum_is_the_integral() {
        let mass = |x: f64| exp(0.05 * x);
        for theta in [0.01, 0.3, 0.8] {
            let gain = |x: f64| 1.0 - exp(0.05 * (x - theta));
            let sum: f64 = (-900..=0).map(f64::from).map(|x| gain(x) * mass(x)).sum();
            let added = dot(&Kink::new(around(gain)).correction(), &around(mass));
            let integral = mass(theta) * (1.0 / 0.05 - 1.0 / 0.1);
            assert!((sum + added - integral).abs() < 1e-5 && added.abs() > 1e-4, "at {theta}");
        }
    }

    #[test]
    fn the_masses_are_the_corrections_derivatives() {
        let (gains, masses) = ([0.9, 0.3, -0.5, -1.6], [0.2, 0.5, 1.1, 1.3]);
        for (node, mass) in Kink::new(gains).masses(&masses).into_iter().enumerate() {
            let moved = |by: f64| {
                let mut gains = gains;
                gains[node] += by;
                dot(&Kink::new(gains).correction(), &masses)
            };
            assert!(((moved(1e-6) - moved(-1e-6)) / 2e-6 - mass).abs() < 1e-5, "at {node}");
        }
    }
}
