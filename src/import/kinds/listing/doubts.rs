//! What the user must be told of a listing: each assumption, and figures that do not agree.

use std::collections::BTreeMap;

use super::bond::{Assumption, BondReader};
use super::rows::Listed;
use super::vocabulary::says;
use crate::base::{WarningCode, json};
use crate::import::ColumnRole::*;
use crate::import::cells::number;
use crate::import::kinds::sheet::Sheet;
use crate::import::report::Report;
use crate::products::{Holding, ProblemCode};

/// Whether a bond's figures are in doubt. `None` if it lacks one of them.
type Check<'a> = dyn Fn(&Listed, &Holding) -> Option<bool> + 'a;

impl Assumption {
    /// Its code, the option that settles it, and what it is.
    fn explained(self) -> (WarningCode, &'static str, String) {
        let (code, field, text) = match self {
            Self::CouponTerms(custom) => {
                let (per_year, day_count) =
                    (custom.coupons_per_year, json::name(&custom.day_count));
                let text = format!(
                    "the table does not give every term of the coupons. They were taken as fixed, {per_year} a year and {day_count}."
                );
                return (WarningCode::AssumedCouponTerms, "file", text);
            }
            Self::IssueDate => (
                WarningCode::AssumedIssueDate,
                "file",
                "there is no issue date, so coupons were counted back from maturity to a date that stands in for it.",
            ),
            Self::Accrual => (
                WarningCode::AssumedAccrual,
                "file",
                "all interest is paid at maturity and there is no issue date. It was taken to accrue for whole years, so the accrued interest may be too high.",
            ),
            Self::CallFrequency => (
                WarningCode::AssumedCallFrequency,
                "options.callFrequency",
                "the call has a date and no frequency. It was taken to come on each coupon date from then on.",
            ),
            Self::CallPrice => (
                WarningCode::AssumedCallPrice,
                "file",
                "the next call's premium was kept for all later calls, though it usually steps down.",
            ),
            Self::CallDenied => (
                WarningCode::CallContradicted,
                "file",
                "one column says that there is no call, and another gives its date. The date was used.",
            ),
            Self::NoPutOrSinkingFund => (
                WarningCode::PutOrSinkingFundLeftOut,
                "file",
                "the table speaks of a put or a sinking fund, which was left out.",
            ),
            Self::BidPrice => (
                WarningCode::BidPrice,
                "file",
                "there is no ask, and the bid was taken for the price.",
            ),
            Self::NoCall => (
                WarningCode::MayBeCallable,
                "file",
                "there is a sign of a call and no call date. No call was assumed, so the value may be too high.",
            ),
            Self::FaceAtMaturity => (
                WarningCode::AssumedFaceAtMaturity,
                "file",
                "there is no coupon, and the amount was taken for what is repaid at maturity, as a strip's is.",
            ),
            Self::IssuePrice => (
                WarningCode::AssumedIssuePrice,
                "file",
                "there is no coupon, and the amount was taken for the issue price, which grows at the yield. Prices are per 100 of that.",
            ),
            Self::TermsInDescription => (
                WarningCode::TermsInDescription,
                "file",
                "the terms were read from the description.",
            ),
        };
        (code, field, text.into())
    }
}

/// Warns of `rows`, by the first one's number.
fn warn(rows: &[usize], (code, field, text): (WarningCode, &str, String), report: &mut Report) {
    if let Some(first) = rows.first() {
        report.warn_about(
            first,
            code,
            field,
            &format!("For {} bond(s), from row {first}, {text}", rows.len()),
        );
    }
}

impl BondReader<'_> {
    pub(super) fn warn(
        &self,
        sheet: &Sheet,
        listed: &[Listed],
        holdings: &[Holding],
        report: &mut Report,
    ) {
        let mut assumptions = self.assumptions.take();
        let is_assumed =
            |test: fn(&Assumption) -> bool| assumptions.iter().any(|(each, _)| test(each));
        let is_sketchy =
            is_assumed(|each| matches!(each, Assumption::IssueDate | Assumption::CouponTerms(_)));
        while let Some(&(first, _)) = assumptions.first() {
            let rows: Vec<usize> = assumptions
                .extract_if(.., |(each, _)| *each == first)
                .map(|(_, row)| row)
                .collect();
            warn(&rows, first.explained(), report);
        }
        let tells_of_calls = [Callable, CallProtected, CallDate, ParCallDate, CallPattern]
            .iter()
            .any(|role| self.roles.get(*role).is_some())
            || self.clues.tell_of_calls(sheet.body)
            || listed.iter().any(|each| each.described.call.is_some())
            || holdings.iter().any(|each| {
                each.may_be_callable
                    || each
                        .problem
                        .as_ref()
                        .is_some_and(|problem| problem.code == ProblemCode::CallNotGiven)
            });
        if is_sketchy && !tells_of_calls {
            let message = "The table says nothing of calls, so none was assumed. A callable bond's value is too high.";
            report.warn(WarningCode::CallsNotListed, "file", message);
        }
        self.warn_of_columns(sheet, report);
        self.warn_of_figures(listed, holdings, report);

        let problems = listed
            .iter()
            .zip(holdings)
            .filter_map(|(each, holding)| Some((each.row, holding.problem.as_ref()?)));
        for (row, problem) in
            problems.filter(|(_, problem)| problem.code == ProblemCode::InvalidTerms).take(20)
        {
            report.warn_about(&row.number, WarningCode::InvalidRow, "file", &problem.message);
        }
    }

    fn warn_of_columns(&self, sheet: &Sheet, report: &mut Report) {
        for column in self.roles.free(sheet) {
            let is_term = column.words.has("put puttable putable sink sinking sinkable step convertible conversion factor amortisation amortization floating");
            let is_of_calls = self.clues.named.contains(&column)
                || (self.clues.dates.contains(&column) && self.roles.get(CallDate).is_none());
            let says_something =
                |cell: &str| says(cell) != Some(false) && number(cell) != Some(1.0);
            if (is_term || is_of_calls) && column.cells(sheet.body).any(says_something) {
                let doubt =
                    "was not understood, and may hold calls or other terms that change a value.";
                report.warn_of_column(column, WarningCode::ColumnMayMatter, doubt);
            }
        }
    }

    fn warn_of_figures(&self, listed: &[Listed], holdings: &[Holding], report: &mut Report) {
        let rows_where = |test: &Check| -> Vec<usize> {
            let valued =
                listed.iter().zip(holdings).filter(|(_, holding)| holding.product.is_some());
            valued
                .filter(|(each, holding)| test(each, holding) == Some(true))
                .map(|(each, _)| each.row.number)
                .collect()
        };
        let price = |holding: &Holding| {
            holding.quote.and_then(|quote| quote.clean_price.or(quote.dirty_price))
        };
        let checks: [(&Check, _, _); 4] = [
            (
                // Accrued interest may be in a market value.
                &|each, holding| {
                    let worth = holding.amount? * price(holding)? / 100.0;
                    Some(
                        (self.formats.market_values?.value(each.row)? - worth).abs()
                            > 0.15 * worth.abs() + 1.0,
                    )
                },
                WarningCode::MarketValueDiffers,
                "the market value is far from the amount times the price. Check their units and currencies.",
            ),
            (
                // A description rounds the coupon.
                &|each, holding| {
                    Some(
                        (each.described.coupon? - holding.coupon?).abs() > 1e-3
                            && each.described.has_terms(),
                    )
                },
                WarningCode::CouponDiffers,
                "the coupon is not the one in the description. Check its column and unit.",
            ),
            (
                &|_, holding| Some(holding.coupon? > 0.25),
                WarningCode::HighCoupon,
                "the coupon is above 25%. Check its column and unit.",
            ),
            (
                &|_, holding| {
                    let usual =
                        if holding.coupon? > 0.0 { 20.0..200.0 } else { 8.0..f64::INFINITY };
                    Some(!usual.contains(&price(holding)?))
                },
                WarningCode::UnusualPrice,
                "the price is under 20 or over 200. Prices are per 100 of face.",
            ),
        ];
        // A schedule with a row for each call date would count its bond once for each.
        let mut products = BTreeMap::new();
        let valued = listed.iter().zip(holdings).filter_map(|(each, holding)| {
            Some((each.row.number, holding.id.as_ref()?, holding.product.as_ref()?))
        });
        let repeats: Vec<usize> = valued
            .filter(|(_, id, product)| *products.entry(*id).or_insert(*product) != *product)
            .map(|(row, ..)| row)
            .collect();
        let text =
            "an earlier row has the same code and other terms. Each row counts as a holding.";
        warn(&repeats, (WarningCode::RepeatedBond, "file", text.into()), report);
        for (test, code, text) in checks {
            warn(&rows_where(test), (code, "file", text.into()), report);
        }
    }
}
