//! What a US municipal bond yields after tax. Its interest is exempt, but the gain on a discount is not.

use serde::{Deserialize, Serialize};

use super::yields::{Workout, Yields, gross};
use crate::base::{Result, check};
use crate::products::Payment;
use crate::time::Date;
use crate::time::schedule::Roll;

/// A discount of less than this share, for each whole year to maturity, is a capital gain.
const DE_MINIMIS: f64 = 0.0025;

/// The holder's marginal tax rates, for a bond whose interest is exempt. It is taken to have been issued at
/// 100, and a zero's accretion is exempt too.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct TaxRates {
    /// On a taxable bond's interest, and on a market discount.
    pub income_rate: f64,
    /// On a discount too small to count as income, and on any further gain from a call.
    pub capital_gains_rate: f64,
}

/// A tax-exempt bond's yield, once the gain on its repayment is taxed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AfterTax {
    /// The lowest to maturity or to any call.
    #[serde(rename = "yield")]
    pub rate: f64,
    /// What a taxable bond at par must yield to leave as much.
    pub taxable_equivalent_yield: f64,
    /// How far the clean price is below 100. Zero at a premium.
    pub market_discount: f64,
    /// At this clean price or below, the discount is income.
    pub de_minimis_price: f64,
    /// Absent if there is no discount.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discount_taxed_as: Option<TaxedAs>,
}

/// Which rate a gain is taxed at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum TaxedAs {
    Income,
    CapitalGain,
}

impl TaxRates {
    /// These two rates.
    pub fn new(income_rate: f64, capital_gains_rate: f64) -> Self {
        Self { income_rate, capital_gains_rate }
    }

    pub(crate) fn checked(self) -> Result<Self> {
        check::decimal("incomeRate", self.income_rate, 0.0..=0.9)?;
        check::decimal("capitalGainsRate", self.capital_gains_rate, 0.0..=0.9).map(|_| self)
    }

    /// `None` if the `dirty` price has no yield.
    pub(super) fn on(self, yields: &Yields, dirty: f64) -> Option<AfterTax> {
        let (bond, settlement, accrued) =
            (yields.bond, yields.schedule.settlement, yields.schedule.accrued);
        let (clean, owed) = (dirty - accrued, if bond.is_zero() { 100.0 + accrued } else { 100.0 });
        let whole_years = Roll::new(settlement, 12, false).index_at(bond.maturity);
        let allowance = DE_MINIMIS * owed * f64::from(whole_years);
        // Adding accrued interest and taking it off again must not carry a price over the line.
        let discount = (1e9 * (100.0 - clean)).round().max(0.0) / 1e9;
        let is_income = discount >= allowance - 1e-10;

        // On 100 of face that is repaid at `price`, once the share `earned` of the discount has accrued.
        let tax = |date: Date, price: f64, earned: f64| {
            let gain = (price - clean).max(0.0);
            let income = match is_income {
                _ if date <= settlement.add_months(12) => gain,
                true => gain.min(earned * discount),
                false => 0.0,
            };
            self.income_rate * income + self.capital_gains_rate * (gain - income)
        };
        let left_after = |date| if date < bond.maturity { bond.outstanding(date) } else { 0.0 };
        let net = |payment: &Payment| {
            let repaid = bond.outstanding(payment.due.add_days(-1)) - left_after(payment.due);
            gross(payment) - repaid * tax(payment.due, 100.0, 1.0)
        };
        let after_tax = |workout: Workout| {
            let days = |end| f64::from(settlement.days_until(end));
            let earned = days(workout.date) / days(bond.maturity).max(1.0);
            let amount = workout.amount
                - left_after(workout.date) * tax(workout.date, workout.price, earned);
            yields.net_to(Workout { amount, ..workout }, dirty, net)
        };
        let rate =
            yields.workouts().filter(Workout::is_issuers).filter_map(after_tax).reduce(f64::min)?;
        Some(AfterTax {
            rate,
            taxable_equivalent_yield: rate / (1.0 - self.income_rate),
            market_discount: discount,
            de_minimis_price: 100.0 - allowance,
            discount_taxed_as: (discount > 0.0).then_some(if is_income {
                TaxedAs::Income
            } else {
                TaxedAs::CapitalGain
            }),
        })
    }
}
