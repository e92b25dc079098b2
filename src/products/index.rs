//! The rates that coupons follow.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::coupon::RateObservation;
use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::time::{BusinessDays, Date, DayCount};

tagged_enum! {
    /// A rate that a coupon follows.
    pub enum Index by "kind" {
        /// A simple rate, set as the period starts.
        "term" => Term(TermIndex),
        /// The overnight rate compounded over the period. A range reads each day's own.
        "overnight" => Overnight(OvernightIndex),
        /// A par swap rate, set as the period starts. On a government curve it is the constant-maturity yield.
        "swap" => Swap(SwapIndex),
        /// One of those less another.
        "spread" => Spread(SpreadIndex),
    }
}

/// Declares an index with the fields that all have, and then its own.
macro_rules! index_struct {
    ($(#[$meta:meta])* pub struct $name:ident { $($fields:tt)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
        pub struct $name {
            $($fields)*
            /// Defaults to ACT/360.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub day_count: Option<DayCount>,
            /// The one of `market.curves` that forecasts it. Defaults to `market.curve`.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub curve: Option<String>,
        }
    };
}

index_struct! {
    /// A simple rate, such as Euribor or Term SOFR.
    #[derive(Default)]
    pub struct TermIndex {
        /// Its term. Defaults to the coupon's period.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub months: Option<u32>,
        /// It is read this many business days before its term starts. Defaults to 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fixing_days: Option<u32>,
    }
}

index_struct! {
    /// An overnight rate, such as SOFR or €STR, compounded in arrears.
    #[derive(Default)]
    pub struct OvernightIndex {
        /// Each day earns the rate of this many business days before. Defaults to 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub lookback_days: Option<u32>,
        /// Whether a rate counts for as many days as it held, as in the SOFR Index. Defaults to false.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub observation_shift: Option<bool>,
    }
}

index_struct! {
    /// A par swap rate, or a constant-maturity yield.
    pub struct SwapIndex {
        /// Its term.
        pub years: u32,
        /// 1, 2, 3, 4, 6 or 12. Defaults to 1.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub payments_per_year: Option<u32>,
        /// It is read this many business days before its term starts. Defaults to 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fixing_days: Option<u32>,
    }
}

/// `long` less `short`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct SpreadIndex {
    /// The rate that is added.
    pub long: Box<Index>,
    /// The rate that is taken off.
    pub short: Box<Index>,
}

impl SwapIndex {
    /// An annual ACT/360 swap of `years`.
    pub fn new(years: u32) -> Self {
        Self { years, payments_per_year: None, fixing_days: None, day_count: None, curve: None }
    }
}

impl SpreadIndex {
    /// `long` less `short`.
    pub fn new(long: impl Into<Index>, short: impl Into<Index>) -> Self {
        Self { long: Box::new(long.into()), short: Box::new(short.into()) }
    }
}

/// A checked [`Index`].
#[derive(Clone, Debug)]
pub(crate) struct RateIndex {
    pub(super) legs: Vec<Leg>,
    /// How many business days early it is read.
    pub(super) lag: i32,
    /// A note that names no index reads a deposit for one period, from the day of the fixing itself.
    pub(super) is_own_deposit: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Leg {
    pub(super) weight: f64,
    pub(super) term: Term,
    pub(super) day_count: DayCount,
    pub(super) curve: Option<String>,
    /// Where the request names that curve.
    pub(super) curve_field: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Term {
    Period,
    Par { payments: u32, every_months: u32 },
    Overnight { lookback: i32, is_shifted: bool },
}

pub(super) fn check_lag(field: &str, days: Option<u32>) -> Result<i32> {
    check::whole(field, days.unwrap_or(0), 0..=15).map(|days| days as i32)
}

impl Index {
    /// `field` is its whole path in the request.
    pub(super) fn resolve(&self, field: &str) -> Result<RateIndex> {
        let (term, lag, day_count, curve) = match self {
            Self::Term(TermIndex { months, fixing_days, day_count, curve }) => {
                let months = months.map(|months| check::whole("months", months, 1..=60));
                let deposit = |every_months| Term::Par { payments: 1, every_months };
                let term = months.transpose()?.map_or(Term::Period, deposit);
                (term, check_lag("fixingDays", *fixing_days)?, day_count, curve)
            }
            Self::Swap(SwapIndex { years, payments_per_year, fixing_days, day_count, curve }) => {
                let per_year = check::frequency("paymentsPerYear", payments_per_year.unwrap_or(1))?;
                let payments = per_year * check::whole("years", *years, 1..=50)?;
                let term = Term::Par { payments, every_months: 12 / per_year };
                (term, check_lag("fixingDays", *fixing_days)?, day_count, curve)
            }
            Self::Overnight(OvernightIndex {
                lookback_days,
                observation_shift,
                day_count,
                curve,
            }) => {
                let lookback = check_lag("lookbackDays", *lookback_days)?;
                let is_shifted = lookback == 0 || *observation_shift == Some(true);
                (Term::Overnight { lookback, is_shifted }, lookback, day_count, curve)
            }
            Self::Spread(spread) => return spread.resolve(field),
        };
        let mut day_count = day_count.unwrap_or(DayCount::Actual360);
        if let Term::Overnight { .. } = term {
            day_count = day_count.without_coupons("dayCount")?;
        }
        let curve_field = format!("{field}.curve");
        let leg = Leg { weight: 1.0, term, day_count, curve: curve.clone(), curve_field };
        Ok(RateIndex { legs: vec![leg], lag, is_own_deposit: false })
    }
}

impl SpreadIndex {
    fn resolve(&self, field: &str) -> Result<RateIndex> {
        let side = |name: &str, index: &Index| match index {
            Index::Spread(_) => {
                let accepted = "term, overnight or swap";
                Err(Error::new(
                    ErrorCode::UnknownChoice,
                    format!("{name}.kind"),
                    "spread",
                    accepted,
                ))
            }
            _ => index.resolve(&format!("{field}.{name}")).within(name),
        };
        let (mut spread, mut short) = (side("long", &self.long)?, side("short", &self.short)?);
        match [&spread, &short].map(|side| side.overnight().is_some()) {
            [true, true] => {
                let accepted = "a term or swap rate, since two overnight rates never move apart in these models";
                return Err(Error::new(
                    ErrorCode::Unsupported,
                    "short.kind",
                    "overnight",
                    accepted,
                ));
            }
            [false, false] if short.lag != spread.lag => {
                let accepted = format!("{}, so that both rates are read on one day", spread.lag);
                return Err(Error::new(
                    ErrorCode::Conflict,
                    "short.fixingDays",
                    short.lag,
                    accepted,
                ));
            }
            [true, false] => spread.lag = short.lag,
            _ => {}
        }
        spread.legs.push(Leg { weight: -1.0, ..short.legs.remove(0) });
        Ok(spread)
    }
}

impl RateIndex {
    pub(super) fn own_deposit(day_count: DayCount, lag: i32) -> Self {
        let leg = Leg {
            weight: 1.0,
            term: Term::Period,
            day_count,
            curve: None,
            curve_field: String::new(),
        };
        Self { legs: vec![leg], lag, is_own_deposit: true }
    }

    pub(super) fn overnight(&self) -> Option<&Leg> {
        self.legs.iter().find(|leg| matches!(leg.term, Term::Overnight { .. }))
    }

    /// The years of each of its rates. One for a single period counts as none.
    pub(crate) fn tenors(&self) -> impl Iterator<Item = f64> {
        self.legs.iter().map(|leg| match leg.term {
            Term::Par { payments, every_months } => f64::from(payments * every_months) / 12.0,
            Term::Period | Term::Overnight { .. } => 0.0,
        })
    }

    pub(crate) fn is_spread(&self) -> bool {
        self.legs.len() > 1
    }

    /// This index, which is the security's `number`th, for the days of `term`.
    pub(super) fn observe(
        &self,
        number: usize,
        Range { start, end }: Range<Date>,
        days: &BusinessDays,
    ) -> RateObservation {
        RateObservation { index: number, fixing: days.advance(start, -self.lag), start, end }
    }
}
