//! The inner loop: sums of evenly spaced values under a Gaussian kernel.

use crate::math::lanes::{self, INDICES, Lanes, WIDTH, splat};
use crate::math::simd::{self, Vector, Vectorised};

/// Maps source values `u` to `out[i] = e^(c₀ + c₁·i) · Σⱼ u[j] · spacing · φ(spacing · (j − p₀ − p₁·i))`,
/// where φ is the normal density.
pub(in crate::methods) struct Kernel {
    /// The gap between source nodes, in standard deviations.
    pub(in crate::methods) spacing: f64,
    /// How many standard deviations are summed on each side.
    pub(in crate::methods) cutoff: f64,
    /// `p₀` and `p₁`.
    pub(in crate::methods) centres: (f64, f64),
    /// `c₀` and `c₁`.
    pub(in crate::methods) log_scale: (f64, f64),
}

/// Buffers that one sum leaves for the next.
#[derive(Default)]
pub(in crate::methods) struct Scratch {
    bell: Vec<f64>,
    source: Vec<f64>,
}

impl Kernel {
    /// The same between parts of the two grids, which start at these nodes.
    pub(super) fn between(&self, source: usize, out: usize) -> Self {
        let from_out = |(first, step): (f64, f64)| first + step * out as f64;
        Self {
            centres: (from_out(self.centres) - source as f64, self.centres.1),
            log_scale: (from_out(self.log_scale), self.log_scale.1),
            ..*self
        }
    }

    /// How many of `sources` nodes each sum reads.
    pub(in crate::methods) fn window(&self, sources: usize) -> usize {
        lanes::padded((2.0 * self.cutoff / self.spacing).min(2.0 * sources as f64) as usize + 1)
    }

    /// With `l` a node's offset from the window's middle, `d` the spacing and `δ` the centre's
    /// offset in deviations, `exp(−½(l·d − δ)²) = exp(−½δ²) · exp(d·δ)ˡ · exp(−½l²d²)`. The last factor is
    /// shared by all outputs, so each sum is a polynomial and needs only two exponentials.
    pub(in crate::methods) fn apply(&self, source: &[f64], out: &mut [f64], scratch: &mut Scratch) {
        if self.centres.1 == 1.0 && self.cutoff < self.spacing * source.len() as f64 {
            return self.apply_aligned(source, out, scratch);
        }
        let window = self.window(source.len());
        let middle = 0.5 * (window - 1) as f64;
        let spacing = splat(self.spacing);

        let height = splat(self.spacing / std::f64::consts::TAU.sqrt());
        scratch.bell.resize(window, 0.0);
        for (group, bell) in lanes::groups_mut(&mut scratch.bell).iter_mut().enumerate() {
            let offset = (INDICES + splat((group * WIDTH) as f64 - middle)) * spacing;
            *bell = (height * lanes::exp(splat(-0.5) * offset * offset)).to_array();
        }
        // After the zeros, the window around the cell that ends at node j starts at index j.
        scratch.source.clear();
        scratch.source.resize(window / 2, 0.0);
        scratch.source.extend_from_slice(source);
        scratch.source.resize(source.len() + window, 0.0);

        let (bell, last) = (lanes::groups(&scratch.bell), splat(source.len() as f64));
        let limit = splat(self.cutoff + self.spacing);
        let mut index = INDICES;
        for out in lanes::groups_mut(out) {
            let end = splat(self.centres.0 + 0.5) + index * splat(self.centres.1);
            let (node, starts) = lanes::round(end.fast_max(splat(0.0)).fast_min(last));
            let offset = ((end - node) * spacing).fast_max(-limit).fast_min(limit);
            let ratio = lanes::exp(offset * spacing);
            let scale = lanes::exp(
                splat(self.log_scale.0) + index * splat(self.log_scale.1)
                    - offset * (splat(0.5) * offset + splat(middle) * spacing),
            );
            let windows = starts.map(|start| lanes::groups(&scratch.source[start..start + window]));
            let sums = scale * polynomials(windows, bell, ratio);
            // A centre that is beyond the cutoff from the whole source sums to nothing.
            *out = (sums & offset.abs().simd_lt(limit)).to_array();
            index += splat(WIDTH as f64);
        }
    }
}

impl Kernel {
    /// Where each output's centre is one source node past the last one's, all sums have the same weights.
    fn apply_aligned(&self, source: &[f64], out: &mut [f64], scratch: &mut Scratch) {
        let reach = self.cutoff / self.spacing;
        let first = (self.centres.0 - reach).round();
        let window = ((self.centres.0 + reach).round() - first) as usize + 1;
        let height = splat(self.spacing / std::f64::consts::TAU.sqrt());
        scratch.bell.resize(lanes::padded(window), 0.0);
        let mut nodes = INDICES + splat(first - self.centres.0);
        for bell in lanes::groups_mut(&mut scratch.bell) {
            let offset = nodes * splat(self.spacing);
            *bell = (height * lanes::exp(splat(-0.5) * offset * offset)).to_array();
            nodes += splat(WIDTH as f64);
        }
        // The source from node `first` on, with zeros where it has no nodes.
        let length = out.len() + window;
        let later = source.get(first.max(0.0) as usize..).unwrap_or(&[]);
        scratch.source.clear();
        scratch.source.resize(((-first) as usize).min(length), 0.0);
        scratch.source.extend_from_slice(later);
        scratch.source.resize(length, 0.0);
        simd::run(Convolution { weights: &scratch.bell[..window], source: &scratch.source, out });
        lanes::with_exponential(out, 1.0, self.log_scale, |sum, scale| sum * scale);
    }
}

/// `out[i] = Σₗ weights[l] · source[i + l]`.
struct Convolution<'a> {
    weights: &'a [f64],
    source: &'a [f64],
    out: &'a mut [f64],
}

impl Convolution<'_> {
    /// The outputs from `first` on, so many groups at a time, while there are enough. Gives the first that is left.
    #[inline(always)]
    fn in_blocks<V: Vector, const GROUPS: usize>(&mut self, mut first: usize) -> usize {
        let size = GROUPS * WIDTH;
        while let Some(out) = self.out.get_mut(first..first + size) {
            let mut sums = [V::splat(0.0); GROUPS];
            for (weight, values) in self.weights.iter().zip(self.source[first..].windows(size)) {
                for (sum, values) in sums.iter_mut().zip(lanes::groups(values)) {
                    *sum = *sum + V::splat(*weight) * V::load(values);
                }
            }
            for (sum, out) in sums.iter().zip(lanes::groups_mut(out)) {
                sum.store(out);
            }
            first += size;
        }
        first
    }
}

impl Vectorised for Convolution<'_> {
    #[inline(always)]
    fn run<V: Vector>(mut self) {
        let left = self.in_blocks::<V, 4>(0);
        self.in_blocks::<V, 1>(left);
    }
}

/// In each lane, `Σₗ window[l] · bell[l] · ratioˡ` for that lane's window. Four Horner chains run side
/// by side, because one alone would wait on its own multiplications.
#[inline(always)]
fn polynomials(windows: [&[[f64; WIDTH]]; WIDTH], bell: &[[f64; WIDTH]], ratio: Lanes) -> Lanes {
    let square = ratio * ratio;
    let strides = (square * square).to_array().map(splat);
    let windows = windows.map(|window| &window[..bell.len()]);
    let mut sums = [splat(0.0); WIDTH];
    for group in (0..bell.len()).rev() {
        let bell = lanes::load(&bell[group]);
        for lane in 0..WIDTH {
            sums[lane] = sums[lane] * strides[lane] + lanes::load(&windows[lane][group]) * bell;
        }
    }
    let [a, b, c, d] = Lanes::transpose(sums);
    (a + ratio * b) + square * (c + ratio * d)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::exp;

    #[test]
    fn matches_the_plain_sum_inside_and_outside_the_source() {
        let source: Vec<f64> = (0..50).map(|node| 1.0 + f64::from(node % 7)).collect();
        let aligned = [-90.0, -20.3, 0.5, 33.8, 90.0].map(|first| (0.6, (first, 1.0)));
        let others = [(0.7, (-20.3, 2.9)), (0.01, (-900.0, 61.0)), (1e-12, (1e12, 1e11))];
        for (spacing, centres) in others.into_iter().chain(aligned) {
            let kernel = Kernel { spacing, cutoff: 8.0, centres, log_scale: (0.3, -0.02) };
            let mut out = [0.0; 36];
            kernel.apply(&source, &mut out, &mut Scratch::default());
            for (index, got) in out.iter().enumerate() {
                let centre = centres.0 + centres.1 * index as f64;
                let term = |(node, value): (usize, &f64)| {
                    let z = spacing * (node as f64 - centre);
                    value * spacing * exp(-0.5 * z * z) / std::f64::consts::TAU.sqrt()
                };
                let want = exp(0.3 - 0.02 * index as f64)
                    * source.iter().enumerate().map(term).sum::<f64>();
                assert!((got - want).abs() < 1e-11 * spacing, "{spacing} at {index}: {got} {want}");
            }
        }
    }
}
