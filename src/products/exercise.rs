//! When a bond may be called or put, and at what price.

use serde::{Deserialize, Serialize};

use crate::base::{Error, ErrorCode, Result, check, sort_by};
use crate::time::Date;
use crate::time::schedule::Roll;

const MAX_LISTED: usize = 40_000;

/// A right to sell or to buy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub enum Side {
    /// To sell. In a bond it is the holder's.
    Put,
    /// To buy. In a bond it is the issuer's.
    Call,
}

/// When a bond may be called or put. Give `firstDate` with `everyMonths` or `continuous`, or give
/// `dates`. Prices are clean: the holder also gets accrued interest, or a zero's accretion.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ExerciseTerms {
    /// The first date of a rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_date: Option<Date>,
    /// The rule gives no date after this. By default it runs until maturity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_date: Option<Date>,
    /// Months between the rule's dates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub every_months: Option<u32>,
    /// True to count those months on the coupons' cycle, where `firstDate` is off it. The right is then open on
    /// that day, and on coupon dates after it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on_coupon_dates: Option<bool>,
    /// True for an American right, open on every calendar day from `firstDate`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub continuous: Option<bool>,
    /// The dates one by one, in any order, in place of a rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<Vec<ExerciseDate>>,
    /// Beside the rule or the dates, it is open on every day from this one, as in a bank bond's last months.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub continuous_from: Option<Date>,
    /// The price per 100 of outstanding face. Defaults to 100.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub price: Option<f64>,
    /// Prices that replace `price`, each from its date on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub price_steps: Vec<DatedPrice>,
    /// The choice is made this many calendar days before each date. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notice_days: Option<u32>,
    /// What a call costs the issuer on top of its price, per 100. The issuer weighs it, and the holder
    /// does not get it. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refinancing_cost: Option<f64>,
}

/// One date on which a bond may be called or put.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExerciseDate {
    /// The day on which the bond would be repaid.
    pub date: Date,
    /// The price on this date, in place of the general one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub price: Option<f64>,
}

/// A price that holds from a date on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DatedPrice {
    /// The first day of this price.
    pub date: Date,
    /// The price per 100 of outstanding face.
    pub price: f64,
}

impl ExerciseDate {
    /// A right on `date` at `price`.
    pub fn new(date: Date, price: f64) -> Self {
        Self { date, price: Some(price) }
    }
}

impl DatedPrice {
    /// `price` from `date` on.
    pub fn new(date: Date, price: f64) -> Self {
        Self { date, price }
    }
}

fn check_price(price: f64) -> Result<f64> {
    // The floor catches 1.02 written for 102.
    check::number("price", price, 10.0..=1000.0)
}

impl ExerciseTerms {
    /// A right at 100, every so many months from `first_date`.
    pub fn every(months: u32, first_date: Date) -> Self {
        Self { first_date: Some(first_date), every_months: Some(months), ..Self::default() }
    }

    /// A right on each of `dates`.
    pub fn on(dates: Vec<ExerciseDate>) -> Self {
        Self { dates: Some(dates), ..Self::default() }
    }

    pub(super) fn notice_days(&self) -> Result<i32> {
        check::whole("noticeDays", self.notice_days.unwrap_or(0), 0..=366).map(|days| days as i32)
    }

    pub(super) fn refinancing_cost(&self, side: Side) -> Result<f64> {
        match self.refinancing_cost {
            Some(cost) if side == Side::Put => Err(Error::new(
                ErrorCode::Conflict,
                "refinancingCost",
                cost,
                "a cost only for a call",
            )),
            cost => check::number("refinancingCost", cost.unwrap_or(0.0), 0.0..=20.0),
        }
    }

    /// The field that gives `date`.
    pub(super) fn field_of(&self, date: Date) -> &'static str {
        match self {
            _ if self.continuous_from.is_some_and(|first| first <= date) => "continuousFrom",
            Self { dates: Some(_), .. } => "dates",
            _ if self.first_date == Some(date) => "firstDate",
            Self { continuous: Some(true), .. } => "continuous",
            _ => "everyMonths",
        }
    }

    /// Whether it is open on `date` only because it is open every day.
    pub(super) fn is_continuous_on(&self, date: Date) -> bool {
        self.continuous == Some(true) || self.continuous_from.is_some_and(|first| first <= date)
    }

    /// Every date that the terms state.
    pub(super) fn stated_dates(&self) -> impl Iterator<Item = Date> {
        let listed = self.dates.iter().flatten().map(|listed| listed.date);
        let stepped = self.price_steps.iter().map(|step| step.date);
        self.first_date
            .into_iter()
            .chain(self.last_date)
            .chain(self.continuous_from)
            .chain(listed)
            .chain(stepped)
    }

    pub(super) fn is_all_at_par(&self) -> bool {
        let listed = self.dates.iter().flatten().filter_map(|listed| listed.price);
        let stepped = self.price_steps.iter().map(|step| step.price);
        listed.chain(stepped).chain(self.price).all(|price| price == 100.0)
    }

    /// Each date before maturity, in order, with its price.
    pub(super) fn prices(
        &self,
        issue: Date,
        maturity: Date,
        roll: Roll,
    ) -> Result<Vec<(Date, f64)>> {
        let in_life =
            |field: &str, date: Date| date.check(field, issue, maturity, "the bond's life");
        check::length("priceSteps", self.price_steps.len(), 0..=MAX_LISTED)?;
        let steps = check::sorted("priceSteps", "date", &self.price_steps, |step| {
            Ok((in_life("date", step.date)?, check_price(step.price)?))
        })?;
        let general = check_price(self.price.unwrap_or(100.0))?;
        let price_on = |date: Date| match steps.partition_point(|step| step.0 <= date) {
            0 => general,
            next => steps[next - 1].1,
        };
        let mut prices = if let Some(dates) = &self.dates {
            self.refuse_a_rule()?;
            check::length("dates", dates.len(), 0..=MAX_LISTED)?;
            check::sorted("dates", "date", dates, |listed| {
                let price = listed.price.map_or(Ok(price_on(listed.date)), check_price)?;
                Ok((in_life("date", listed.date)?, price))
            })?
        } else {
            let first = self
                .first_date
                .ok_or_else(|| Error::missing("firstDate", "a date, or a list in dates"))?;
            in_life("firstDate", first)?;
            let why = "from the first date to maturity";
            let last =
                self.last_date.unwrap_or(maturity).check("lastDate", first, maturity, why)?;
            self.by_rule(first, last, roll)?
                .into_iter()
                .map(|date| (date, price_on(date)))
                .collect()
        };
        if let Some(first) = self.continuous_from {
            let days = 0..in_life("continuousFrom", first)?.days_until(maturity);
            prices.extend(days.map(|day| first.add_days(day)).map(|date| (date, price_on(date))));
            sort_by(&mut prices, |(date, _)| *date);
            prices.dedup_by_key(|(date, _)| *date);
        }
        // At maturity the bond is repaid whatever anyone chooses.
        prices.retain(|(date, _)| *date < maturity);
        Ok(prices)
    }

    fn by_rule(&self, first: Date, last: Date, roll: Roll) -> Result<Vec<Date>> {
        match (self.every_months, self.continuous.unwrap_or(false)) {
            (None, true) => {
                Ok((0..=first.days_until(last)).map(|day| first.add_days(day)).collect())
            }
            (Some(months), false) => {
                let months = check::whole("everyMonths", months, 1..=1200)?;
                if self.on_coupon_dates == Some(true) {
                    let cycle = roll.every(months);
                    let later = cycle.index_at(first) + 1..=cycle.index_at(last);
                    return Ok([first]
                        .into_iter()
                        .chain(later.map(|index| cycle.date(index)))
                        .collect());
                }
                // Starting on the bond's day of the month, stay on it: 28 February, then 31 August.
                let monthly = Some(roll.every(1)).filter(|monthly| monthly.contains(first));
                let monthly = monthly.unwrap_or(Roll::new(first, 1, false));
                let indices = monthly.index_at(first)..=monthly.index_at(last);
                Ok(indices.step_by(months as usize).map(|index| monthly.date(index)).collect())
            }
            (Some(months), true) => {
                let accepted = "either everyMonths or continuous, not both";
                Err(Error::new(ErrorCode::Conflict, "everyMonths", months, accepted))
            }
            (None, false) => {
                Err(Error::missing("everyMonths", "months between dates, or continuous"))
            }
        }
    }

    fn refuse_a_rule(&self) -> Result<()> {
        let rule = [
            ("firstDate", self.first_date.map(Into::into)),
            ("lastDate", self.last_date.map(Into::into)),
            ("everyMonths", self.every_months.map(Into::into)),
            ("onCouponDates", self.on_coupon_dates.filter(|on| *on).map(Into::into)),
            ("continuous", self.continuous.filter(|on| *on).map(serde_json::Value::from)),
        ];
        match rule.into_iter().find_map(|(field, value)| Some((field, value?))) {
            Some((field, value)) => Err(Error::new(
                ErrorCode::Conflict,
                field,
                value,
                "either a rule or dates, not both",
            )),
            None => Ok(()),
        }
    }
}
