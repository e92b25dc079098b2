//! Bonds with no coupon.

use super::bond::{Assumption, BondReader, Described};
use super::figures::StatedTerms;
use super::markets::Custom;
use crate::import::ColumnRole::{Amount, Yield};
use crate::import::table::Row;
use crate::math::{exp, ln_1p};
use crate::products::{
    ExerciseTerms, FixedRateBond, Holding, Problem, ProblemCode, Product, Quote, ZeroCouponBond,
};
use crate::time::DayCount;

impl BondReader<'_> {
    /// A strip repays its face, and is priced per 100 of that. A bond that accretes is issued at its amount.
    pub(super) fn zero(
        &self,
        row: Row,
        holding: &mut Holding,
        call: Option<ExerciseTerms>,
        stated: &StatedTerms,
        custom: Custom,
        is_named: bool,
    ) -> Described<Product> {
        let is_face = self
            .roles
            .get(Amount)
            .is_some_and(|amounts| amounts.words.has("face notional par quantity"));
        let says_accretion =
            self.roles.get(Yield).is_some_and(|yields| yields.words.has("accretion"));
        let rate = holding.accretion_yield.filter(|rate| *rate != 0.0);
        let is_zero = holding.coupon.is_some()
            || is_named
            || (rate.is_some() && holding.issue_date.is_some());
        let is_like_strip = is_named
            || (!says_accretion
                && (is_face || holding.quote.is_some() || holding.issue_date.is_none()));
        let mut compounding = stated.coupons_per_year.filter(|per_year| *per_year > 0);
        match (holding.issue_date.zip(rate), holding.maturity_date) {
            (_, Some(maturity)) if is_zero && is_like_strip && call.is_none() => {
                self.assume(Assumption::FaceAtMaturity, row);
                let issue = holding
                    .issue_date
                    .unwrap_or_else(|| self.stand_in_for_issue(maturity, 1, None));
                Ok(Product::from(FixedRateBond {
                    coupons_per_year: compounding.unwrap_or(custom.coupons_per_year),
                    day_count: stated.day_count.unwrap_or(custom.day_count),
                    ..FixedRateBond::new(issue, maturity, 0.0)
                }))
            }
            (Some((issue, rate)), Some(maturity)) => {
                // A callable municipal zero is held and priced by what it repays, as a strip is.
                if is_like_strip && (holding.quote.is_some() || custom != Custom::EUROBOND) {
                    self.assume(Assumption::FaceAtMaturity, row);
                    let per_year = *compounding.get_or_insert(custom.coupons_per_year);
                    let years =
                        stated.day_count.unwrap_or(DayCount::Thirty360).years(issue, maturity);
                    let growth =
                        exp(f64::from(per_year) * years * ln_1p(rate / f64::from(per_year)));
                    holding.amount = holding.amount.map(|face| face / growth);
                    let price =
                        holding.quote.and_then(|quote| quote.clean_price.or(quote.dirty_price));
                    holding.quote =
                        price.map(|price| Quote::dirty(price * growth)).or(holding.quote);
                } else if is_like_strip
                    || (call.is_none() && !says_accretion && holding.amount.is_some())
                {
                    self.assume(Assumption::IssuePrice, row);
                }
                // No one quotes such a bond without its accretion.
                holding.quote =
                    holding.quote.map(|quote| quote.clean_price.map_or(quote, Quote::dirty));
                Ok(Product::from(ZeroCouponBond {
                    compounding_per_year: compounding,
                    day_count: stated.day_count,
                    call,
                    ..ZeroCouponBond::new(issue, maturity, rate)
                }))
            }
            _ if is_zero && call.is_some() && !says_accretion => {
                let message = "A callable zero needs its issue date and its yield, by which its call prices accrete.";
                Err(Problem::new(ProblemCode::RateNotGiven, message))
            }
            _ => Err(Problem::new(
                ProblemCode::RateNotGiven,
                "The table gives neither a coupon nor a yield.",
            )),
        }
    }
}
