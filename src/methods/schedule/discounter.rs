//! Today's value of a security's amounts.

use super::{Flow, PaymentOrder};
use crate::base::{Error, ErrorCode, Result, sort_by};
use crate::market::{DiscountCurve, Snapshot};
use crate::math::{exp, exp_m1, legendre};
use crate::products::{ExerciseRight, Security};
use crate::time::Date;

/// A perpetual's payments past its cut-off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tail {
    /// Their value there. It stands in for the principal.
    pub(crate) amount: f64,
    /// With default and the spread.
    pub(crate) discount_rate: f64,
}

impl Tail {
    pub(crate) const LOWEST_RATE: f64 = 0.0025;
}

/// Turns amounts into flows.
pub(super) struct Discounter<'a> {
    pub(super) security: &'a Security,
    pub(super) market: &'a Snapshot,
    settlement: Date,
    pub(super) outstanding: f64,
    exponent_at_settlement: f64,
}

impl<'a> Discounter<'a> {
    pub(super) fn new(security: &'a Security, market: &'a Snapshot, settlement: Date) -> Self {
        let outstanding = security.outstanding(settlement);
        let exponent_at_settlement = Self::exponent(market, market.time(settlement));
        Self { security, market, settlement, outstanding, exponent_at_settlement }
    }

    fn exponent(market: &Snapshot, time: f64) -> f64 {
        market.curve.exponent(time) + (market.hazard_rate + market.spread) * time
    }

    fn time(&self, date: Date) -> f64 {
        self.market.time(date.max(self.settlement))
    }

    fn flow_at(&self, order: PaymentOrder, time: f64, amount: f64) -> Flow {
        let discount = exp(self.exponent_at_settlement - Self::exponent(self.market, time));
        Flow { order, time, value: amount / self.outstanding * discount }
    }

    pub(super) fn flow(&self, paid: Date, due: Date, amount: f64) -> Flow {
        self.flow_at(PaymentOrder::new(paid, due), self.time(paid), amount)
    }

    /// What a perpetual's payments past its cut-off are then worth, if its coupon stays at `rate`.
    pub(super) fn tail(&self, rate: f64) -> Result<Tail> {
        let Self { security, market, .. } = *self;
        let discount_rate =
            market.curve.forward(self.time(security.maturity)) + market.hazard_rate + market.spread;
        if discount_rate < Tail::LOWEST_RATE {
            let accepted = format!(
                "long forward rates of at least {} with the spread, or a perpetual's value has no limit",
                Tail::LOWEST_RATE
            );
            return Err(Error::new(
                ErrorCode::NegativeForwards,
                "market.curve",
                discount_rate,
                accepted,
            ));
        }
        let period = security.mean_period(|last, start| market.time(last.end) - market.time(start));
        let paid = rate * security.mean_accrual();
        let for_ever =
            |rate: f64| paid / exp_m1(rate * period) + market.recovery * market.hazard_rate / rate;
        // A known coupon is followed along the rest of the curve. One that floats would move with it.
        let (end, last) =
            (self.time(security.maturity), &security.periods[security.periods.len() - 1]);
        let quoted = market.curve.knots().last().filter(|_| security.is_known(last)).unwrap_or(end);
        let rates = (0..((quoted - end) / period).ceil() as u32)
            .map(|count| end + f64::from(count) * period);
        let rate_at = |time: f64, years: f64| {
            (market.curve.term_rate(time, time + years) + market.hazard_rate + market.spread)
                .max(Tail::LOWEST_RATE)
        };
        let earlier = |later: f64, time: f64| {
            let rate = rate_at(time, period);
            for_ever(rate) + exp(-rate * period) * (later - for_ever(rate))
        };
        let amount = 100.0 * rates.rev().fold(for_ever(rate_at(quoted.max(end), 0.0)), earlier);
        Ok(Tail { amount, discount_rate })
    }

    /// Adds what a default pays, integrated between each two dates on which the security may change.
    pub(super) fn add_recovery(&self, flows: &mut Vec<Flow>, rights: &[ExerciseRight]) {
        let Self { security, market, settlement, .. } = *self;
        let mut dates: Vec<_> = flows.iter().map(|flow| flow.order.paid).collect();
        let last = dates[dates.len() - 1];
        dates.extend(rights.iter().flat_map(|right| [right.decided, right.paid]));
        dates.retain(|date| (settlement..=last).contains(date));
        dates.push(settlement);
        sort_by(&mut dates, |date| *date);
        dates.dedup();
        for span in dates.windows(2) {
            let rate = 100.0 * security.outstanding(span[0]) * market.recovery * market.hazard_rate;
            let order = PaymentOrder { paid: span[1], due: None };
            let points = smooth_points(&market.curve, self.time(span[0]), self.time(span[1]));
            flows.extend(points.map(|(time, years)| self.flow_at(order, time, rate * years)));
        }
        sort_by(flows, |flow| flow.order);
    }
}

/// Integration points from `start` to `end`, cut where the curve has a corner.
fn smooth_points(curve: &DiscountCurve, start: f64, end: f64) -> impl Iterator<Item = (f64, f64)> {
    let cuts = curve.knots().filter(move |knot| start < *knot && *knot < end).chain([end]);
    cuts.scan(start, |from, to| Some(legendre::over_years(std::mem::replace(from, to), to)))
        .flatten()
}
