//! What a note's coupons and its floating rate may be.

use serde::Serialize;

use super::valuation::Valuation;
use crate::base::Result;
use crate::math::statistics::{percentile, sorted};
use crate::methods::Method;
use crate::methods::pricer::{Change, Estimate, PaidCoupon, Priced, rate_paths};
use crate::time::Date;

/// One period's coupon, as an annual rate, over the risk-neutral paths.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ExpectedCoupon {
    /// When it is paid.
    pub date: Date,
    /// The probability that the note has not been repaid before.
    pub probability: f64,
    /// Its mean where that is so.
    pub rate: f64,
    /// The standard error of `rate`.
    pub standard_error: f64,
}

/// Where the floating rate may go.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RateFan {
    /// Today and each coupon date, over 1,024 paths.
    pub dates: Vec<RateQuantiles>,
    /// A few of those paths, with a rate for each date.
    pub paths: Vec<Vec<f64>>,
}

/// Percentiles of the floating rate on one date.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct RateQuantiles {
    pub date: Date,
    pub p5: f64,
    pub p25: f64,
    pub p50: f64,
    pub p75: f64,
    pub p95: f64,
}

impl Valuation<'_> {
    pub(crate) fn expected_coupons(&self) -> Priced<Vec<ExpectedCoupon>> {
        let until = self.counted_until()?.unwrap_or(Date::MAX);
        let coupons = self.pricer.paid_coupons(&self.bump(Change::None))?;
        let (_, schedule) = self.inputs.security()?;
        let coupon = |(date, coupon): (Date, &PaidCoupon)| {
            let probability = coupon.probability.value();
            let rate = coupon.rate.value() / probability;
            let deviation =
                Estimate::combine([&coupon.rate, &coupon.probability], |[paid, held]| {
                    paid - rate * held
                });
            (probability > 0.0).then(|| ExpectedCoupon {
                date,
                probability,
                rate,
                standard_error: deviation.error() / probability,
            })
        };
        Ok(schedule
            .coupons
            .iter()
            .map(|coupon| coupon.period.end)
            .zip(&coupons)
            .take_while(|(date, _)| *date <= until)
            .filter_map(coupon)
            .collect())
    }

    pub(crate) fn rate_fan(&self, method: Option<&Method>) -> Result<RateFan> {
        let (today, (security, schedule)) = (self.inputs.market.date, self.inputs.security()?);
        let later = [security.issue]
            .into_iter()
            .chain(schedule.coupons.iter().map(|coupon| coupon.period.end));
        let dates: Vec<Date> =
            [today].into_iter().chain(later.filter(|date| *date > today)).collect();
        let mut paths = rate_paths(self.inputs, method, 256, &dates)?;
        let quantiles = |(index, date)| {
            let rates = sorted(paths.iter().map(|path: &Vec<f64>| path[index]).collect());
            let [p5, p25, p50, p75, p95] =
                [0.05, 0.25, 0.5, 0.75, 0.95].map(|share| percentile(&rates, share));
            RateQuantiles { date, p5, p25, p50, p75, p95 }
        };
        let dates = dates.into_iter().enumerate().map(quantiles).collect();
        paths.truncate(12);
        Ok(RateFan { dates, paths })
    }
}
