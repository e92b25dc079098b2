//! The bond that one row describes.

use std::cell::RefCell;

use super::call_signs::Clues;
use super::calls::Life;
use super::formats::Formats;
use super::markets::Custom;
use super::rows::Listed;
use super::vocabulary;
use crate::base::Result;
use crate::import::ColumnRole::{self, *};
use crate::import::ImportOptions;
use crate::import::cells::{DateReader, folded, number};
use crate::import::column::Column;
use crate::import::kinds::rules::Roles;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::products::{ExerciseTerms, FixedRateBond, Holding, Problem, ProblemCode, Product};
use crate::time::Date;
use crate::time::schedule::Roll;

/// A row can be well formed and still not say enough.
pub(super) type Described<T> = std::result::Result<T, Problem>;

/// What was taken for granted of a bond.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Assumption {
    CouponTerms(Custom),
    IssueDate,
    Accrual,
    CallFrequency,
    CallPrice,
    CallDenied,
    NoPutOrSinkingFund,
    BidPrice,
    NoCall,
    FaceAtMaturity,
    IssuePrice,
    TermsInDescription,
}

pub(super) struct BondReader<'a> {
    pub(super) options: &'a ImportOptions,
    pub(super) roles: Roles<'a>,
    pub(super) formats: Formats<'a>,
    pub(super) clues: Clues<'a>,
    pub(super) dates: DateReader,
    /// A spreadsheet rewrites the dates in columns, and not those in descriptions.
    pub(super) dates_in_text: DateReader,
    /// The day that the table is of.
    pub(super) date: Option<Date>,
    /// Of ISINs or CUSIPs.
    pub(super) codes: Option<&'a Column>,
    /// Whether a bond of no known market is taken to be of the US.
    pub(super) is_american: bool,
    /// Each with its row's number.
    pub(super) assumptions: RefCell<Vec<(Assumption, usize)>>,
}

impl BondReader<'_> {
    pub(super) fn cell<'r>(&self, role: ColumnRole, row: Row<'r>) -> Option<&'r str> {
        self.roles.get(role)?.filled(row)
    }

    /// The column, if this row fills it.
    pub(super) fn filled(&self, role: ColumnRole, row: Row) -> Option<&Column> {
        self.roles.get(role).filter(|column| column.filled(row).is_some())
    }

    pub(super) fn assume(&self, assumption: Assumption, row: Row) {
        self.assumptions.borrow_mut().push((assumption, row.number));
    }

    pub(super) fn holding(&self, listed: &Listed) -> Holding {
        let row = listed.row;
        let text =
            |role| Some(self.cell(role, row)?.split_whitespace().collect::<Vec<_>>().join(" "));
        let mut holding = Holding {
            id: text(Id),
            name: text(Name),
            issuer: text(Issuer),
            currency: text(Currency).map(|code| folded(&code).trim_end_matches('.').to_uppercase()),
            ..Holding::default()
        };
        let earlier = self.assumptions.borrow().len();
        let problem = match self.product(listed, &mut holding) {
            Ok(Ok(product)) => return Holding { product: Some(product), ..holding },
            Ok(Err(problem)) => problem,
            Err(error) => Problem::new(ProblemCode::InvalidTerms, error.to_string()),
        };
        self.assumptions.borrow_mut().truncate(earlier);
        Holding { problem: Some(problem), may_be_callable: false, ..holding }
    }

    fn product(&self, listed: &Listed, holding: &mut Holding) -> Result<Described<Product>> {
        let row = listed.row;
        let of_kind = Words::as_written(self.cell(AssetType, row).unwrap_or_default());
        let is_other_asset = of_kind.has("cash equity equities stock stocks etf etfs future futures fx swap swaps option options")
            && !of_kind.has("bond bonds fixed cd cds bill bills");
        if !listed.is_bond
            || (is_other_asset
                && self.cell(Coupon, row).and_then(number).is_none_or(|rate| rate == 0.0)
                && !listed.described.has_terms())
        {
            let message =
                "The row has no maturity or coupon, so it is taken for cash or another asset.";
            return Ok(Err(Problem::new(ProblemCode::NotABond, message)));
        }
        let mut words = Words::as_written(holding.name.as_deref().unwrap_or_default());
        words.add(&of_kind);
        words.add(&Words::as_written(self.cell(CouponType, row).unwrap_or_default()));
        for remark in
            self.clues.remarks.iter().map(|column| column.of(row)).chain([listed.continued])
        {
            words.add(&Words::as_written(remark));
        }
        if words.has("put putable puttable sinkable sinker sinking")
            && !words.has_pair("no non", "put sinking")
        {
            self.assume(Assumption::NoPutOrSinkingFund, row);
        }
        let figures = self.read_figures(listed, holding);
        if let Some(problem) = vocabulary::other_terms(&words) {
            return Ok(Err(problem));
        }
        figures?;
        let Some(maturity) = holding.maturity_date else {
            return Ok(Err(Problem::new(
                ProblemCode::Perpetual,
                "A perpetual bond has no maturity to value back from.",
            )));
        };

        let code = self.codes.and_then(|codes| codes.filled(row)).unwrap_or_default();
        let custom = match Custom::of(holding.currency.as_deref(), code, &words) {
            _ if self.roles.get(CallPattern).is_some() => Custom::EUROBOND,
            Some(custom) => custom,
            None if self.is_american => Custom::in_the_us(&words, code),
            None => Custom::EUROBOND,
        };
        let stated = self.stated_terms(row)?;
        let per_year = stated
            .coupons_per_year
            .or(self.options.coupons_per_year)
            .unwrap_or(custom.coupons_per_year);
        let day_count = stated.day_count.or(self.options.day_count).unwrap_or(custom.day_count);
        let life =
            Life { issue: holding.issue_date, maturity, coupon_months: 12 / per_year.max(1) };
        let call = match self.call(listed, &life, holding)? {
            Ok(call) => call,
            Err(problem) => return Ok(Err(problem)),
        };
        let Some(coupon) = holding.coupon.filter(|coupon| *coupon != 0.0) else {
            let is_named = listed.described.is_zero || words.has("strip strips");
            return Ok(self.zero(row, holding, call, &stated, custom, is_named));
        };
        if stated.coupons_per_year.or(self.options.coupons_per_year).is_none()
            || stated.day_count.or(self.options.day_count).is_none()
        {
            self.assume(
                Assumption::CouponTerms(Custom { coupons_per_year: per_year, day_count }),
                row,
            );
        }
        let issue = holding.issue_date.unwrap_or_else(|| {
            self.assume(
                if per_year == 0 { Assumption::Accrual } else { Assumption::IssueDate },
                row,
            );
            self.stand_in_for_issue(maturity, per_year, call.as_ref())
        });
        let first_coupon = self
            .filled(FirstCouponDate, row)
            .filter(|_| holding.issue_date.is_some() && per_year > 0);
        Ok(Ok(Product::from(FixedRateBond {
            coupons_per_year: per_year,
            day_count,
            call,
            first_coupon_date: first_coupon
                .map(|column| self.dates.date(row, column))
                .transpose()?,
            ..FixedRateBond::new(issue, maturity, coupon)
        })))
    }

    /// An anniversary of the maturity. For coupons any will do that is long past, and so it is in 2000. Interest
    /// that is all paid at maturity accrues from the latest that is surely past.
    pub(super) fn stand_in_for_issue(
        &self,
        maturity: Date,
        per_year: u32,
        call: Option<&ExerciseTerms>,
    ) -> Date {
        let first_call =
            call.and_then(|call| call.first_date.or(Some(call.dates.as_ref()?.first()?.date)));
        let past = if per_year == 0 { self.date } else { Date::from_parts(2000, 12, 31) };
        let latest = [past, first_call].into_iter().flatten().fold(maturity, Date::min);
        let cycle = Roll::new(maturity, 12, true);
        cycle
            .date(cycle.index_at(latest).clamp(-100, -1))
            .max(maturity.add_months(-1200))
            .max(Date::MIN)
    }
}
