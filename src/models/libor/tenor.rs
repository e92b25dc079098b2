//! The forwards' dates and factor loadings, which do not depend on the curve.

use super::Libor;
use super::reduction::{FactorReduction, reduce};
use crate::base::{Error, ErrorCode, Result};
use crate::math::statistics::sorted;

const MOST_FORWARDS: usize = 200;

pub(crate) struct Tenor {
    /// The product's times that it was made for.
    pub(crate) given_times: Vec<f64>,
    /// Forward `k` runs from `times[k]` to `times[k + 1]`. The first is fixed today.
    pub(super) times: Vec<f64>,
    /// From the second forward on.
    pub(super) loadings: Vec<Vec<f64>>,
    pub(crate) reduction: FactorReduction,
}

impl Tenor {
    /// A forward runs between each two of the product's times, for at most about a year.
    pub(crate) fn new(model: &Libor, given_times: &[f64]) -> Result<Self> {
        let mut dates = sorted([&[0.0], given_times].concat());
        dates.dedup();
        let mut times = vec![0.0];
        for span in dates.windows(2) {
            let count = (0.98 * (span[1] - span[0])).ceil();
            times.extend(
                (1..count as u32)
                    .map(|index| span[0] + (span[1] - span[0]) * f64::from(index) / count),
            );
            times.push(span[1]);
        }
        if times.len() > MOST_FORWARDS + 1 {
            let accepted = format!(
                "at most {MOST_FORWARDS} forwards, which is one for each payment or exercise date and each year of an index's term after them, under the LIBOR market model"
            );
            return Err(Error::new(ErrorCode::TooMuchWork, "product", times.len() - 1, accepted));
        }
        let moving = times.get(1..times.len() - 1).unwrap_or(&[]);
        let (loadings, reduction) = reduce(&model.correlation.between(moving), model.rank);
        Ok(Self { given_times: given_times.to_vec(), times, loadings, reduction })
    }
}
