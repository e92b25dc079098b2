use serde::{Deserialize, Serialize};

use super::bootstrap::{ParInstrument, bootstrap};
use super::curve::checked;
use super::discount::Shape;
use super::{DiscountCurve, Interpolation, RatePoint, TermClock};
use crate::base::{Error, ErrorCode, Result, check};
use crate::math::interpolate::Cubic;
use crate::time::DayCount;

/// Deposit rates for short terms, and swap rates for the longer ones. With a valuation date, each
/// starts on it and pays on real dates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct SwapCurve {
    /// Simple interest, paid at the end.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub deposits: Vec<RatePoint>,
    /// Fixed rates of swaps, each longer than every deposit.
    pub swaps: Vec<RatePoint>,
    /// How often a swap's fixed rate is paid. Defaults to 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub payments_per_year: Option<u32>,
    /// How the deposits and the swaps' fixed rates accrue. Defaults to 30/360. SOFR and €STR are
    /// quoted ACT/360, with one payment a year.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day_count: Option<DayCount>,
    /// True to first give every payment date a swap rate, by a natural cubic spline.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spline_swap_rates: Option<bool>,
    /// Defaults to `monotoneCubic`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interpolation: Option<Interpolation>,
}

impl SwapCurve {
    /// A curve from deposits and semiannual swaps.
    pub fn new(deposits: Vec<RatePoint>, swaps: Vec<RatePoint>) -> Self {
        Self {
            deposits,
            swaps,
            payments_per_year: None,
            day_count: None,
            spline_swap_rates: None,
            interpolation: None,
        }
    }

    pub(super) fn shape(&self, clock: TermClock) -> Result<Shape> {
        let per_year = check::frequency("paymentsPerYear", self.payments_per_year.unwrap_or(2))?;
        let interpolation = self.interpolation.unwrap_or(Interpolation::MonotoneCubic);
        let deposits = checked("deposits", &self.deposits, 0)?;
        let mut swaps = checked("swaps", &self.swaps, 1)?;
        let last_deposit = deposits.last().map_or(0.0, |deposit| deposit.0);
        if let Some(index) = self.swaps.iter().position(|swap| swap.years <= last_deposit) {
            let accepted =
                format!("a term longer than the longest deposit, of {last_deposit} years");
            let path = format!("swaps.{index}.years");
            return Err(Error::new(ErrorCode::Conflict, path, self.swaps[index].years, accepted));
        }

        let day_count = self.day_count.unwrap_or(DayCount::Thirty360);
        let deposit = |quote @ (term, _)| ParInstrument::new(quote, term, day_count, clock);
        let mut instruments: Vec<_> = deposits.into_iter().map(deposit).collect();
        if self.spline_swap_rates == Some(true) {
            if !instruments.is_empty() {
                let short_end = bootstrap(&instruments, interpolation)
                    .map_err(|misfit| misfit.refusal("deposits", &self.deposits))?;
                let rate = DiscountCurve::new(short_end).swap_rate(
                    last_deposit,
                    per_year,
                    day_count,
                    clock,
                );
                swaps.insert(0, (last_deposit, rate));
            }
            swaps = on_every_payment_date(swaps, per_year);
            swaps.retain(|swap| swap.0 > last_deposit);
        }
        let swap = |quote| ParInstrument::new(quote, 1.0 / f64::from(per_year), day_count, clock);
        instruments.extend(swaps.into_iter().map(swap));
        bootstrap(&instruments, interpolation)
            .map_err(|misfit| misfit.refusal("swaps", &self.swaps))
    }
}

fn on_every_payment_date(mut swaps: Vec<(f64, f64)>, per_year: u32) -> Vec<(f64, f64)> {
    let [(first, _), .., (last, _)] = swaps[..] else { return swaps };
    let spline = Cubic::natural(swaps.clone());
    let dates = (1..).map(|payment| f64::from(payment) / f64::from(per_year));
    for years in dates.skip_while(|years| *years < first).take_while(|years| *years < last) {
        if swaps.iter().all(|swap| (swap.0 - years).abs() > 0.01) {
            swaps.insert(swaps.partition_point(|swap| swap.0 < years), (years, spline.at(years).0));
        }
    }
    swaps
}
