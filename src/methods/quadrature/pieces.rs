//! A value on a grid, as smooth pieces that meet at exercise boundaries.

use std::ops::Range;

use super::stencil::{self, BEFORE, NODES};

/// A stretch of the grid. Its ends are in units of nodes, or infinite.
#[derive(Clone, Copy, Debug)]
pub(in crate::methods) struct Region {
    pub(super) start: f64,
    end: f64,
    /// The decision that ends the bond here, if any.
    pub(in crate::methods) exercised: Option<usize>,
}

impl Region {
    const WHOLE: Self = Self { start: f64::NEG_INFINITY, end: f64::INFINITY, exercised: None };

    /// The nodes that an integral over this region reads.
    fn support(&self, nodes: usize) -> Range<usize> {
        let end = (self.end as usize).saturating_add(NODES - BEFORE);
        (self.start as usize).saturating_sub(BEFORE)..end.min(nodes)
    }

    /// Adds the chance of arriving here to that of its decision if it has one, and else to `alive`.
    pub(super) fn pass(&self, arrived: &[f64], alive: &mut [f64], chances: &mut [f64]) {
        let Some(decision) = self.exercised else { return self.weigh(0, arrived, alive) };
        let mut ended = vec![0.0; arrived.len()];
        self.weigh(0, arrived, &mut ended);
        chances[decision] += ended.iter().sum::<f64>();
    }

    /// Adds to `out` each of `values` times its weight in an integral over this region. Both slices
    /// start at node `first`.
    pub(in crate::methods) fn weigh(&self, first: usize, values: &[f64], out: &mut [f64]) {
        let after = |edge: f64| match edge {
            f64::NEG_INFINITY => 0,
            f64::INFINITY => values.len(),
            _ => edge as usize + 1 - first,
        };
        let inside = after(self.start)..after(self.end);
        for (out, value) in out[inside.clone()].iter_mut().zip(&values[inside]) {
            *out += value;
        }
        for (edge, sign) in [(self.start, -1.0), (self.end, 1.0)] {
            if edge.is_finite() {
                let cell = edge as usize;
                let from = cell - BEFORE - first;
                let terms =
                    stencil::correction(edge - cell as f64).into_iter().zip(&values[from..]);
                for (out, (weight, value)) in out[from..].iter_mut().zip(terms) {
                    *out += sign * weight * value;
                }
            }
        }
    }
}

/// A smooth function that holds within a region, known at the nodes of the region's support.
struct Piece {
    region: Region,
    first: usize,
    values: Vec<f64>,
}

impl Piece {
    /// From `values` that start at the node `first`, on a grid of `nodes`.
    fn new(region: Region, nodes: usize, first: usize, values: &[f64]) -> Self {
        let support = region.support(nodes);
        Self {
            region,
            first: support.start,
            values: values[support.start - first..][..support.len()].to_vec(),
        }
    }

    /// Cuts the region where `gain` changes its sign, and gives each stretch with whether it gains there.
    fn split(
        &self,
        gain: &impl Fn(usize, f64, &Region) -> f64,
        on_crossing: &mut impl FnMut(Crossing),
        mut on_stretch: impl FnMut(Range<f64>, bool),
    ) {
        let gain = |node: usize| gain(self.first + node, self.values[node], &self.region);
        // The outermost nodes have no full stencil. They are too improbable to need a decision.
        let (mut start, mut gains) = (self.region.start, gain(BEFORE) > 0.0);
        for cell in BEFORE..self.values.len() - (BEFORE + 1) {
            if (gain(cell + 1) > 0.0) == gains {
                continue;
            }
            let within = stencil::root(&std::array::from_fn(|node| gain(cell - BEFORE + node)));
            let position = (self.first + cell) as f64 + within.min(1.0 - 1e-9);
            if position >= self.region.end {
                break;
            }
            if position > start {
                let [before, left, right, after] = [cell - 1, cell, cell + 1, cell + 2].map(gain);
                let slope = right - left + (within - 0.5) * 0.5 * (after - right - left + before);
                on_crossing(Crossing { position, slope, exercised_below: gains });
                on_stretch(std::mem::replace(&mut start, position)..position, gains);
            }
            gains = !gains;
        }
        on_stretch(start..self.region.end, gains);
    }
}

/// Where a decision changes.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Crossing {
    pub(in crate::methods) position: f64,
    /// Of the gain, from one node to the next.
    pub(in crate::methods) slope: f64,
    pub(in crate::methods) exercised_below: bool,
}

pub(in crate::methods) struct Pieces {
    nodes: usize,
    pieces: Vec<Piece>,
}

impl Pieces {
    pub(in crate::methods) fn smooth(values: Vec<f64>) -> Self {
        Self {
            nodes: values.len(),
            pieces: vec![Piece { region: Region::WHOLE, first: 0, values }],
        }
    }

    pub(in crate::methods) fn add(&mut self, values: &[f64]) {
        for piece in &mut self.pieces {
            for (sum, value) in piece.values.iter_mut().zip(&values[piece.first..]) {
                *sum += value;
            }
        }
    }

    /// The sum has the cuts of both.
    pub(in crate::methods) fn add_pieces(&mut self, other: &Self) {
        if let [whole] = &other.pieces[..] {
            return self.add(&whole.values);
        }
        let pairs =
            self.pieces.iter().flat_map(|own| other.pieces.iter().map(move |added| (own, added)));
        let sum = |(own, added): (&Piece, &Piece)| {
            let (start, end) =
                (own.region.start.max(added.region.start), own.region.end.min(added.region.end));
            let mut piece = (start < end).then(|| {
                Piece::new(Region { start, end, ..own.region }, self.nodes, own.first, &own.values)
            })?;
            piece
                .values
                .iter_mut()
                .zip(&added.values[piece.first - added.first..])
                .for_each(|(sum, value)| *sum += value);
            Some(piece)
        };
        self.pieces = pairs.filter_map(sum).collect();
    }

    pub(super) fn multiply(&mut self, values: &[f64]) {
        for piece in &mut self.pieces {
            piece
                .values
                .iter_mut()
                .zip(&values[piece.first..])
                .for_each(|(product, value)| *product *= value);
        }
    }

    /// With what `change` makes of each node's value in each piece.
    pub(super) fn map(&self, mut change: impl FnMut(usize, f64) -> f64) -> Self {
        let piece = |piece: &Piece| {
            let values =
                piece.values.iter().zip(piece.first..).map(|(value, node)| change(node, *value));
            Piece { values: values.collect(), ..*piece }
        };
        Self { pieces: self.pieces.iter().map(piece).collect(), ..*self }
    }

    /// The value at `node` of the piece that holds `region`.
    pub(super) fn within(&self, region: &Region, node: usize) -> f64 {
        let piece =
            &self.pieces[self.pieces.partition_point(|piece| piece.region.end <= region.start)];
        piece.values[node - piece.first]
    }

    /// Adds each node's own value to `sums`.
    pub(super) fn add_to(&self, sums: &mut [f64]) {
        for (node, sum) in sums.iter_mut().enumerate() {
            *sum += self.within(&Region { start: node as f64, ..Region::WHOLE }, node);
        }
    }

    /// The value today, where there is no grid.
    pub(super) fn first(&self) -> f64 {
        self.pieces[0].values[0]
    }

    /// Starts a new piece where `falling` passes zero, and returns that position, which may be infinite.
    pub(super) fn cut(&mut self, falling: &[f64]) -> f64 {
        let mut position = f64::NEG_INFINITY;
        let whole = Piece { region: Region::WHOLE, first: 0, values: falling.to_vec() };
        whole.split(&|_, value, _| value, &mut |_| (), |stretch, is_positive| {
            if is_positive {
                position = stretch.end;
            }
        });
        let holds_it = |piece: &Piece| piece.region.start < position && position < piece.region.end;
        if let Some(index) = self.pieces.iter().position(holds_it) {
            let piece = &self.pieces[index];
            let halves = [
                Region { end: position, ..piece.region },
                Region { start: position, ..piece.region },
            ]
            .map(|region| Piece::new(region, self.nodes, piece.first, &piece.values));
            self.pieces.splice(index..=index, halves);
        }
        position
    }

    /// Replaces the value by `payoff` wherever the `gain` at a node, given its value and region, is positive.
    /// Those regions are marked as `exercised`.
    pub(in crate::methods) fn replace(
        &mut self,
        exercised: Option<usize>,
        payoff: &[f64],
        gain: impl Fn(usize, f64, &Region) -> f64,
        mut on_crossing: impl FnMut(Crossing),
    ) {
        struct Part<'a> {
            region: Region,
            /// `None` where the payoff takes over.
            kept: Option<&'a Piece>,
        }
        let mut parts: Vec<Part> = Vec::with_capacity(4);
        for piece in &self.pieces {
            piece.split(&gain, &mut on_crossing, |Range { start, end }, gains| {
                match parts.last_mut() {
                    Some(Part { region, kept: None }) if gains => region.end = end,
                    _ if gains => {
                        parts.push(Part { region: Region { start, end, exercised }, kept: None })
                    }
                    _ => parts.push(Part {
                        region: Region { start, end, ..piece.region },
                        kept: Some(piece),
                    }),
                }
            });
        }
        let piece = |Part { region, kept }: Part| match kept {
            Some(piece) => Piece::new(region, self.nodes, piece.first, &piece.values),
            None => Piece::new(region, self.nodes, 0, payoff),
        };
        self.pieces = parts.into_iter().map(piece).collect();
    }

    /// Each node's value times its weight, so that a plain sum against a smooth kernel integrates.
    pub(in crate::methods) fn weighted(&self, out: &mut Vec<f64>) {
        out.clear();
        out.resize(self.nodes, 0.0);
        for piece in &self.pieces {
            piece.region.weigh(piece.first, &piece.values, &mut out[piece.first..]);
        }
    }

    pub(in crate::methods) fn regions(&self) -> Vec<Region> {
        self.pieces.iter().map(|piece| piece.region).collect()
    }
}
