//! The product that a row describes.

use serde_json::Value;

use super::row::{RowReader, filled, optional};
use crate::base::{Result, json};
use crate::import::cells::{folded, number};
use crate::import::table::Row;
use crate::products::{
    ExerciseDate, ExerciseTerms, FixedRateBond, Holding, Problem, ProblemCode, Product,
    ZeroCouponBond,
};
use crate::time::{Date, DayCount};

/// A row can be well formed and still not say enough.
type Described<T> = std::result::Result<T, Problem>;

fn whole(cell: &str) -> Option<u32> {
    number(cell).filter(|count| *count >= 0.0 && count.fract() == 0.0).map(|count| count as u32)
}

fn frequency(cell: &str) -> Option<u32> {
    let words = [("semi", 2), ("annual", 1), ("quarter", 4), ("month", 12)];
    whole(cell)
        .or_else(|| words.iter().find(|word| folded(cell).starts_with(word.0)).map(|word| word.1))
}

fn day_count(cell: &str) -> Option<DayCount> {
    json::read(&Value::from(cell.to_ascii_uppercase().replace("ACTUAL", "ACT"))).ok()
}

fn says_no(cell: &str) -> bool {
    matches!(folded(cell).as_str(), "not applicable" | "no" | "n" | "false" | "0" | "不適用" | "無")
}

impl RowReader<'_> {
    pub(super) fn product(&self, row: Row, holding: &mut Holding) -> Result<Described<Product>> {
        let (Some(issue), Some(maturity)) = (holding.issue_date, holding.maturity_date) else {
            return Ok(Err(Problem::new(
                ProblemCode::Perpetual,
                "A perpetual bond has no maturity to value back from.",
            )));
        };
        let call = match self.call(row, issue, holding)? {
            Ok(call) => call,
            Err(problem) => return Ok(Err(problem)),
        };
        let per_year = optional(row, self.columns.frequency, "payments a year", frequency)?;
        let day_count = optional(
            row,
            self.columns.day_count,
            "a day count such as 30/360 or ACT/360",
            day_count,
        )?;
        let given = |rate: Option<f64>| rate.filter(|rate| *rate != 0.0);
        Ok(match (given(holding.coupon), given(holding.accretion_yield)) {
            (Some(coupon), _) => Ok(Product::from(FixedRateBond {
                coupons_per_year: per_year.unwrap_or(1),
                day_count: day_count.unwrap_or(DayCount::Thirty360),
                call,
                ..FixedRateBond::new(issue, maturity, coupon)
            })),
            (None, Some(rate)) => Ok(Product::from(ZeroCouponBond {
                compounding_per_year: per_year.filter(|per_year| *per_year > 0),
                day_count,
                call,
                ..ZeroCouponBond::new(issue, maturity, rate)
            })),
            (None, None) => Err(Problem::new(
                ProblemCode::RateNotGiven,
                "The table gives neither a coupon nor a yield.",
            )),
        })
    }

    fn call(
        &self,
        row: Row,
        issue: Date,
        holding: &mut Holding,
    ) -> Result<Described<Option<ExerciseTerms>>> {
        let columns = &self.columns;
        let cell =
            |column| filled(row, column).map(|column| column.of(row)).filter(|cell| !says_no(cell));
        let pattern = cell(columns.call_pattern).map(folded).and_then(|text| {
            let (first, every) = text.split_once('x')?;
            let years =
                |text: &str| number(text.trim()).filter(|years| (0.0..=100.0).contains(years));
            Some((years(first)?, years(every)?))
        });
        let (first, months) = if let Some((non_call, every)) = pattern {
            (holding.non_call_years, holding.call_every_years) = (Some(non_call), Some(every));
            (years_after(issue, non_call), (12.0 * every).round() as u32)
        } else if let Some(column) = filled(row, columns.first_call) {
            let first = self.date_after(issue, row, column)?.unwrap_or(Date::MAX);
            let months =
                optional(row, columns.call_months, "a whole number of months", whole)?.unwrap_or(0);
            holding.non_call_years = Some(DayCount::Thirty360.years(issue, first));
            holding.call_every_years = Some(f64::from(months) / 12.0);
            (first, months)
        } else if cell(columns.is_callable).or(cell(columns.call_pattern)).is_some() {
            let message =
                "The bond is callable, but the table does not say when. See the prospectus.";
            return Ok(Err(Problem::new(ProblemCode::CallNotGiven, message)));
        } else {
            return Ok(Ok(None));
        };
        let terms = match months {
            0 => ExerciseTerms::on(vec![ExerciseDate { date: first, price: None }]),
            _ => ExerciseTerms::every(months, first),
        };
        Ok(Ok(Some(ExerciseTerms {
            price: optional(row, columns.call_price, "a price per 100", number)?,
            ..terms
        })))
    }
}

/// The exchange rounds to thousandths of a year, so 5.083 is five years and a month.
fn years_after(issue: Date, years: f64) -> Date {
    let months = (12.0 * years + 0.03).floor();
    issue
        .add_months(months as i32)
        .add_days(((12.0 * years - months) * 30.0).round().max(0.0) as i32)
        .min(Date::MAX)
}
