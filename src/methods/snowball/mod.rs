//! Snowballs under Hull-White, by backward induction in the short rate and the coupon.

mod coupon_grid;
mod on_lattice;
mod on_quadrature;

use super::note_timeline::{NoteTimeline, Span};
use super::quadrature::Level;
use super::tree::Steps;
use crate::base::Result;
use crate::market::DiscountCurve;
use crate::models::{Factor, ShortRate};
use crate::products::Snowballing;

/// One remaining period, and how its coupon follows from the last.
#[derive(Clone, Copy, Debug)]
struct Leg {
    span: Span,
    rule: Snowballing,
    /// Today's growth of 1 over the period.
    growth: f64,
}

impl Leg {
    /// The value today of what it pays at its end whether or not the note is called.
    fn income(&self, coupon: f64) -> f64 {
        self.span.value * self.span.accrual * coupon + self.span.recovery
    }

    /// The floating rate where the period's discount factor is this multiple of today's forward one.
    fn rate(&self, relative_discount: f64) -> f64 {
        (self.growth / relative_discount - 1.0) / self.span.accrual
    }
}

/// A dirty price, and the same without calls.
type Prices = [f64; 2];

/// How a snowball is solved.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Solver {
    /// The quadrature, to this tolerance.
    Quadrature(f64),
    /// A coarse lattice and a fine one.
    Lattice([Steps; 2]),
    /// The trinomial tree. Its steps are the periods and cannot be refined, so a better method measures its error.
    Tree,
}

impl Solver {
    pub(crate) const USUAL_TOLERANCE: f64 = 0.005;
}

pub(crate) struct SnowballProblem {
    /// The first starts today, so its coupon is fixed.
    legs: Vec<Leg>,
    curve: DiscountCurve,
    factor: Factor,
}

impl SnowballProblem {
    /// `None` for any other note.
    pub(crate) fn new(
        timeline: &NoteTimeline,
        curve: &DiscountCurve,
        factor: &Factor,
    ) -> Option<Self> {
        let rules = timeline.note.rule.as_snowball()?;
        let fixed = |rate| Snowballing { spread: 0.0, gearing: 0.0, floor: rate, cap: rate };
        let leg = |span: &Span| Leg {
            span: *span,
            rule: span.period.map_or(fixed(0.0), |period| rules[period]),
            growth: curve.discount(span.start) / curve.discount(span.end),
        };
        let mut legs: Vec<_> = timeline.spans.iter().map(leg).collect();
        let todays = || legs[0].rule.next(timeline.position.carried, legs[0].rate(1.0));
        legs[0].rule = fixed(timeline.position.known.map_or_else(todays, |known| known.0));
        Some(Self { legs, curve: curve.clone(), factor: factor.clone() })
    }

    /// The dirty price, the straight price, and the error estimate of each.
    pub(crate) fn solve(&self, solver: Solver) -> Result<[f64; 4]> {
        let errors = |fine: Prices, coarse: Prices, share: f64, floor: f64| {
            [0, 1].map(|which| share * (fine[which] - coarse[which]).abs() + floor * fine[1].abs())
        };
        let model = ShortRate { factor: self.factor.clone(), is_lognormal: false };
        let (fine, errors) = match solver {
            Solver::Tree => {
                let lattices = [2.0, 4.0].map(|density| Steps::Multinomial { density });
                let better = self.solve(if self.suits_quadrature() {
                    Solver::Quadrature(0.1)
                } else {
                    Solver::Lattice(lattices)
                })?;
                let prices = self.on_lattice(&model, Steps::TREE_BY_PERIODS)?;
                (
                    prices,
                    [0, 1].map(|which| (prices[which] - better[which]).abs() + better[2 + which]),
                )
            }
            Solver::Lattice([coarse, fine]) => {
                let prices = self.on_lattice(&model, fine)?;
                (
                    prices,
                    errors(
                        prices,
                        self.on_lattice(&model, coarse)?,
                        fine.error_per_gap(),
                        fine.typical_error(),
                    ),
                )
            }
            Solver::Quadrature(tolerance) => {
                let mut level = Level::FIRST_FOR_SNOWBALLS;
                let mut coarse = self.on_quadrature(level)?;
                loop {
                    level = level.finer();
                    let fine = self.on_quadrature(level)?;
                    let errors = errors(
                        std::mem::replace(&mut coarse, fine),
                        fine,
                        1.0,
                        10.0 * level.typical_error(),
                    );
                    if errors[0].max(errors[1]) <= tolerance || level >= Level::LAST_FOR_SNOWBALLS {
                        break (fine, errors);
                    }
                }
            }
        };
        Ok([fine[0].min(fine[1]), fine[1], errors[0], errors[1]])
    }

    fn has_calls(&self) -> bool {
        self.legs.iter().any(|leg| leg.span.call_value.is_some())
    }

    /// When each period after the first is fixed.
    fn fixing_times(&self) -> impl Iterator<Item = f64> {
        self.legs[1..].iter().map(|leg| leg.span.start)
    }

    fn end(&self) -> f64 {
        self.legs[self.legs.len() - 1].span.end
    }
}
