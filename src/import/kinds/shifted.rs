//! Rows that were pasted under the heading of a table with more terms.

use super::wide::TermColumn;
use crate::base::WarningCode;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::market::DatedCurve;

/// A curve changes little in so many days.
const NEAR_DAYS: i32 = 10;

/// Warns where a day that stops short of the last terms, with no gap, follows or precedes one that has them.
pub(super) fn warn(days: &[(Row, DatedCurve)], terms: &[TermColumn], report: &mut Report) {
    let is_shifted = |(row, short): &(Row, DatedCurve), long: &DatedCurve| {
        let count = short.points.len();
        count < long.points.len()
            && short.points[count - 1].years == terms[count - 1].term.years
            // A publisher marks a missing yield, and a paste leaves nothing.
            && terms[count].column.of(*row).is_empty()
            && (short.date.days_until(long.date).abs() > NEAR_DAYS || fits_with_a_gap(short, long))
    };
    let mut pairs = days.windows(2).flat_map(|pair| [[&pair[0], &pair[1]], [&pair[1], &pair[0]]]);
    if let Some([(row, _), _]) = pairs.find(|[short, long]| is_shifted(short, &long.1)) {
        let message = format!(
            "Row {} lacks the last term, which the row beside it has. If rows were pasted from a table \
             with fewer columns, their yields stand under the wrong terms.",
            row.number
        );
        report.warn_about(&row.number, WarningCode::ColumnsShifted, "file", &message);
    }
}

/// Whether `short` is much nearer to `long` with its later yields moved to the last terms.
fn fits_with_a_gap(short: &DatedCurve, long: &DatedCurve) -> bool {
    let (count, gap) = (short.points.len(), long.points.len() - short.points.len());
    let distance = |moved_from: usize| -> f64 {
        let other =
            |index: usize| long.points[index + if index < moved_from { 0 } else { gap }].rate;
        (0..count).map(|index| (short.points[index].rate - other(index)).abs()).sum()
    };
    (0..count).any(|moved_from| distance(moved_from) < 0.6 * distance(count))
}
