//! A note's remaining periods in model time, valued on today's market.

use crate::market::Snapshot;
use crate::math::{exp, legendre};
use crate::products::{Note, Position};
use crate::time::Date;

/// What is left of one period. Values are today's, and allow for default and the spread.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    /// `None` for the wait until a future issue.
    pub(crate) period: Option<usize>,
    pub(crate) date: Date,
    pub(crate) start: f64,
    pub(crate) end: f64,
    pub(crate) accrual: f64,
    pub(crate) days: u32,
    pub(crate) days_left: u32,
    /// Of 100 paid at its end.
    pub(crate) value: f64,
    /// Of what a default within it pays.
    pub(crate) recovery: f64,
    /// Of the call price at its end.
    pub(crate) call_value: Option<f64>,
}

#[derive(Clone)]
pub(crate) struct NoteTimeline {
    pub(crate) note: Note,
    pub(crate) position: Position,
    pub(crate) spans: Vec<Span>,
}

impl NoteTimeline {
    pub(crate) fn new(note: Note, position: Position, market: &Snapshot) -> Self {
        let value = |time: f64| {
            100.0 * exp(-market.curve.exponent(time) - (market.hazard_rate + market.spread) * time)
        };
        let span = |index: usize| {
            let period = note.periods[index];
            let from = period.start.max(market.date);
            let (start, end) = (market.time(from), market.time(period.end));
            let at_risk: f64 =
                legendre::over_years(start, end).map(|(time, years)| years * value(time)).sum();
            Span {
                period: Some(index),
                date: period.end,
                start,
                end,
                accrual: period.accrual,
                days: period.start.days_until(period.end) as u32,
                days_left: from.days_until(period.end) as u32,
                value: value(end),
                recovery: market.hazard_rate * market.recovery * at_risk,
                call_value: period.call_price.map(|price| price / 100.0 * value(end)),
            }
        };
        let mut spans: Vec<_> = (position.period..note.periods.len()).map(span).collect();
        let issue = note.periods[0].start;
        if market.date < issue {
            spans.insert(
                0,
                Span {
                    period: None,
                    date: issue,
                    start: 0.0,
                    end: market.time(issue),
                    value: 0.0,
                    recovery: 0.0,
                    call_value: None,
                    ..spans[0]
                },
            );
        }
        Self { note, position, spans }
    }

    pub(crate) fn end(&self) -> f64 {
        self.spans[self.spans.len() - 1].end
    }
}
