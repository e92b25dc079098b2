//! The step between two meshes.
//!
//! The later mesh is sheared so that the step's noise along its rows and along its columns is independent. One
//! integral in two dimensions is then one across the rows, and one along each.
//!
//! Noise that is narrower than a cell is widened to one, and the values are sharpened to make up for it. So no
//! short step or strong correlation forces a fine mesh.

use super::super::gaussian_sum::{Kernel, Scratch};
use super::super::stages::Grid;
use super::mesh::{Linear, Mesh, OnMesh, add_multiple};
use super::plan::Stage;
use crate::math::covariance::Both;
use crate::math::{exp, lanes, normal};
use crate::models::TwoFactor;

/// How many standard deviations of the noise are summed on each side.
const CUTOFF: f64 = 6.0;

/// The noise along one axis of the later mesh, in its cells.
#[derive(Clone, Copy)]
struct Axis {
    /// The mean that each earlier node leads to.
    centres: OnMesh,
    deviation: f64,
    /// The part of the variance that is not the model's.
    added: f64,
    cutoff: f64,
    nodes: usize,
}

impl Axis {
    /// Gives `visit` each node that `centre` leads to, with its chance. What passes an edge stays on it.
    fn each_node(&self, centre: f64, mut visit: impl FnMut(usize, f64)) {
        let reach = self.cutoff * self.deviation;
        let (first, per_node) = ((centre - reach).ceil(), 1.0 / self.deviation);
        let normal = (first - centre) * per_node;
        let mut chance = per_node * normal::density(normal);
        let (mut ratio, fall) =
            (exp(-per_node * (normal + 0.5 * per_node)), exp(-per_node * per_node));
        for node in first as i64..=(centre + reach).floor() as i64 {
            visit(node.clamp(0, self.nodes as i64 - 1) as usize, chance);
            (chance, ratio) = (chance * ratio, ratio * fall);
        }
    }

    /// Takes the added variance `a` out of `values`, whose neighbours on this axis are `stride` apart. It is
    /// `exp(a·k²/2)` to third order in the second difference, whose symbol is `−4·sin²(k/2)`.
    fn sharpen(&self, values: &mut [f64], stride: usize) {
        let a = self.added;
        if a == 0.0 {
            return;
        }
        let series = [a / 2.0, a / 24.0 + a * a / 8.0, a / 180.0 + a * a * (1.0 + a) / 48.0];
        let (mut term, mut next) = (values.to_vec(), vec![0.0; values.len()]);
        for weight in series {
            next.fill(0.0);
            let lines = term
                .chunks_exact(stride * self.nodes)
                .zip(next.chunks_exact_mut(stride * self.nodes));
            for (line, out) in lines {
                let rises = || line.iter().zip(&line[stride..]).map(|(low, high)| high - low);
                out.iter_mut().zip(rises()).for_each(|(out, rise)| *out -= rise);
                out[stride..].iter_mut().zip(rises()).for_each(|(out, rise)| *out += rise);
            }
            std::mem::swap(&mut term, &mut next);
            add_multiple(values, weight, &term);
        }
    }
}

pub(super) struct Transition<'a> {
    from: &'a Mesh,
    across_rows: Axis,
    along_rows: Axis,
    log_discount: OnMesh,
}

impl<'a> Transition<'a> {
    /// Under the measure of the bond that matures at `to`, with `drift` added to the factors.
    pub(super) fn new(
        model: &TwoFactor,
        from: &'a Stage,
        to: &Stage,
        drift: Both,
        end: f64,
    ) -> Self {
        let means = from.means_at(model, to.time, drift);
        // Weighted by a long bond's price, the noise moves by this many deviations.
        let shifted = to.noise.variance(model.loadings(end - to.time)).sqrt().min(12.0);
        let axis = |grid: &Grid, weights: Both| {
            let weights = weights.map(|weight| weight / grid.spacing);
            let (cells, variance) = (
                Linear { constant: -grid.first / grid.spacing, weights },
                to.noise.variance(weights),
            );
            Axis {
                centres: from.mesh.place(cells.of(&means)),
                deviation: variance.max(1.0).sqrt(),
                added: (1.0 - variance).max(0.0),
                cutoff: CUTOFF + shifted,
                nodes: grid.nodes,
            }
        };
        Self {
            from: &from.mesh,
            across_rows: axis(&to.mesh.rows, [1.0, 0.0]),
            along_rows: axis(&to.mesh.columns, [-to.mesh.shear, 1.0]),
            log_discount: from.mesh.place(from.log_of_bond(model, to.time)),
        }
    }

    fn sharpen(&self, values: &mut [f64]) {
        self.across_rows.sharpen(values, self.along_rows.nodes);
        self.along_rows.sharpen(values, 1);
    }

    /// Discounts the `later` values to the earlier mesh.
    pub(super) fn backward(&self, mut later: Vec<f64>, scratch: &mut Scratch) -> Vec<f64> {
        let Self { across_rows: across, along_rows: along, log_discount, .. } = self;
        self.sharpen(&mut later);
        // Each edge's value goes on beyond it.
        let margin = lanes::padded((along.cutoff * along.deviation) as usize);
        let (mut values, mut line) = (self.from.filled(0.0), vec![0.0; along.nodes + 2 * margin]);
        for (index, row) in values.chunks_exact_mut(self.from.columns.nodes).enumerate() {
            let inside = &mut line[margin..margin + along.nodes];
            inside.fill(0.0);
            across.each_node(across.centres.row(index), |node, chance| {
                add_multiple(inside, chance, &later[node * along.nodes..][..along.nodes]);
            });
            let (low, high) = (inside[0], inside[along.nodes - 1]);
            line[..margin].fill(low);
            line[margin + along.nodes..].fill(high);
            let kernel = Kernel {
                spacing: 1.0 / along.deviation,
                cutoff: along.cutoff,
                centres: (along.centres.row(index) + margin as f64, along.centres.per_column),
                log_scale: (log_discount.row(index), log_discount.per_column),
            };
            kernel.apply(&line, row, scratch);
        }
        values
    }

    /// Where the `earlier` chances arrive.
    pub(super) fn forward(&self, earlier: &[f64]) -> Vec<f64> {
        let Self { across_rows: across, along_rows: along, .. } = self;
        let (mut arrived, mut line) =
            (vec![0.0; across.nodes * along.nodes], vec![0.0; along.nodes]);
        for (index, row) in earlier.chunks_exact(self.from.columns.nodes).enumerate() {
            line.fill(0.0);
            for (column, held) in row.iter().enumerate().filter(|(_, held)| held.abs() > 1e-13) {
                let centre = along.centres.row(index) + column as f64 * along.centres.per_column;
                along.each_node(centre, |node, chance| line[node] += held * chance);
            }
            across.each_node(across.centres.row(index), |node, chance| {
                add_multiple(&mut arrived[node * along.nodes..][..along.nodes], chance, &line);
            });
        }
        self.sharpen(&mut arrived);
        arrived
    }
}
