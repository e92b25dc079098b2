//! The curve on which every quoted instrument is worth par.

use super::discount::Shape;
use super::terms::QuotedPayment;
use super::{Interpolation, RatePoint, TermClock};
use crate::base::{Error, ErrorCode};
use crate::math::exp;
use crate::math::roots::Search;
use crate::time::DayCount;

/// Lends 1 for `term`, for interest at `rate`.
pub(super) struct ParInstrument {
    term: f64,
    rate: f64,
    /// Latest first.
    payments: Vec<QuotedPayment>,
}

impl ParInstrument {
    /// It pays every `period`, counted back from its end.
    pub(super) fn new(
        (term, rate): (f64, f64),
        period: f64,
        day_count: DayCount,
        clock: TermClock,
    ) -> Self {
        Self { term, rate, payments: clock.payments(term, period, day_count).collect() }
    }

    fn end(&self) -> f64 {
        self.payments[0].time
    }

    fn value_over_par(&self, shape: &Shape) -> f64 {
        let discount = |time| exp(-shape.at(time).0);
        let annuity: f64 =
            self.payments.iter().map(|payment| payment.accrual * discount(payment.time)).sum();
        self.rate * annuity + discount(self.end()) - 1.0
    }
}

/// The term of an instrument that no curve prices at par.
pub(super) struct Misfit(f64);

impl Misfit {
    /// Blames the point in the list `field` whose term is nearest.
    pub(super) fn refusal(&self, field: &str, points: &[RatePoint]) -> Error {
        let distance = |index: &usize| (points[*index].years - self.0).abs();
        let index = (0..points.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let accepted = "a rate near enough to those of shorter terms that a curve fits them all";
        let rate = index.map(|index| points[index].rate);
        let path = format!("{field}.{}.rate", index.unwrap_or(0));
        Error::new(ErrorCode::CurveDoesNotFit, path, rate, accepted)
    }
}

/// Solves for one exponent per instrument. They must be sorted by term.
pub(super) fn bootstrap(
    instruments: &[ParInstrument],
    interpolation: Interpolation,
) -> Result<Shape, Misfit> {
    const TOLERANCE: f64 = 1e-13;
    const MOST_SWEEPS: usize = 100;

    let mut exponents = Vec::with_capacity(instruments.len());
    for (index, instrument) in instruments.iter().enumerate() {
        exponents.push((instrument.end(), instrument.rate * instrument.end()));
        fit(instrument, &mut exponents, index, interpolation)?;
    }
    // A cubic piece depends on the next point too, so each fit disturbs the one before.
    let mut unsettled = 0.0;
    for _ in 0..MOST_SWEEPS {
        let shape = Shape::through(exponents.iter().copied(), interpolation);
        let is_off = |bond: &ParInstrument| bond.value_over_par(&shape).abs() > TOLERANCE;
        let Some(first) = instruments.iter().position(is_off) else { return Ok(shape) };
        unsettled = instruments[first].term;
        for (index, instrument) in instruments.iter().enumerate().skip(first) {
            fit(instrument, &mut exponents, index, interpolation)?;
        }
    }
    Err(Misfit(unsettled))
}

fn fit(
    instrument: &ParInstrument,
    exponents: &mut [(f64, f64)],
    index: usize,
    interpolation: Interpolation,
) -> Result<(), Misfit> {
    let (years, guess) = exponents[index];
    let search =
        Search { guess, step: 1e-4 * years, limits: -0.5 * years..=years, tolerance: 1e-15 };
    let root = search.solve_plain(|exponent| {
        exponents[index].1 = exponent;
        instrument.value_over_par(&Shape::through(exponents.iter().copied(), interpolation))
    });
    exponents[index].1 = root.ok_or(Misfit(instrument.term))?;
    Ok(())
}
