//! What a listing says of its market: how much was issued, how often, at what yields and with which calls.

use serde::Serialize;

use crate::base::{Warning, sort_by};
use crate::market::Observation;
use crate::math::ln;
use crate::math::statistics::{mean, percentile, sorted, variance};
use crate::products::Holding;
use crate::time::Date;

/// A lagged value that is older than twice the lag and this many days is across a gap, or not of a daily series.
const MOST_CLOSED_DAYS: i32 = 10;

/// Statistics of a listing. It has only the bonds that are left, so those already called are in no figure.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Issuance {
    /// The commonest first. A period's amounts are of that one alone.
    pub currencies: Vec<CurrencyIssues>,
    /// Each year that has an issue or a first call.
    pub by_year: Vec<IssuancePeriod>,
    /// The same for months.
    pub by_month: Vec<IssuancePeriod>,
    /// How many bonds give a call date. The earliest counts as the first, though it may be the next.
    pub callable: usize,
    /// The schedules of those with an issue date, the commonest first.
    pub call_schedules: Vec<CallSchedule>,
    /// The mean yield on each day that a zero of 30 years or more, first callable in its sixth year, was issued.
    pub yields: Vec<IssueYield>,
    /// The days between those issues. Absent with fewer than two.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gaps: Option<IssueGaps>,
    /// The mean of those yields less the benchmark's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_spread: Option<f64>,
    /// Their correlation with the benchmark's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub correlation: Option<f64>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// The bonds of one currency.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CurrencyIssues {
    /// Absent for bonds that name none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub currency: Option<String>,
    /// How many there are.
    pub issues: usize,
    /// The sum of their amounts.
    pub amount: f64,
}

/// One month or year.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct IssuancePeriod {
    /// Its first day.
    pub start_date: Date,
    /// How many of the bonds were issued in it.
    pub issues: usize,
    /// Their amount.
    pub amount: f64,
    /// How many become callable in it.
    pub first_calls: usize,
    /// Their amount.
    pub first_call_amount: f64,
}

/// The bonds that have one schedule of calls.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CallSchedule {
    /// To the nearest month.
    pub non_call_years: f64,
    /// Zero means a single call. Absent where the listing does not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call_every_years: Option<f64>,
    /// How many there are.
    pub issues: usize,
}

/// One day of issue.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct IssueYield {
    /// The day.
    pub date: Date,
    /// The mean yield.
    #[serde(rename = "yield")]
    pub rate: f64,
    /// The change in its logarithm since the issue before.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub change: Option<f64>,
    /// The benchmark, `lag` observations earlier. Absent where its series has a gap there, or is not daily.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub benchmark: Option<f64>,
}

/// How long a holder who is repaid waits for a like bond.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct IssueGaps {
    /// Half of the gaps are no longer.
    pub median_days: f64,
    /// The share of ten days or less.
    pub within_ten_days: f64,
    /// The share of twenty days or less.
    pub within_twenty_days: f64,
    /// Every gap, the shortest first.
    pub days: Vec<f64>,
}

impl IssueGaps {
    fn of(yields: &[Observation]) -> Option<Self> {
        let gap = |pair: &[Observation]| f64::from(pair[0].date.days_until(pair[1].date));
        let days = sorted(yields.windows(2).map(gap).collect());
        let within = |most| days.partition_point(|gap| *gap <= most) as f64 / days.len() as f64;
        (!days.is_empty()).then(|| Self {
            median_days: percentile(&days, 0.5),
            within_ten_days: within(10.0),
            within_twenty_days: within(20.0),
            days: days.clone(),
        })
    }
}

/// The entry that `is_same` finds, which is `new` if there was none.
fn entry<T>(list: &mut Vec<T>, new: T, is_same: impl Fn(&T) -> bool) -> &mut T {
    let place = list.iter().position(is_same).unwrap_or_else(|| {
        list.push(new);
        list.len() - 1
    });
    &mut list[place]
}

fn by_period(bonds: &[Holding], currency: Option<&String>, months: i32) -> Vec<IssuancePeriod> {
    let mut periods = Vec::<IssuancePeriod>::new();
    for bond in bonds {
        let amount = bond.amount.filter(|_| bond.currency.as_ref() == currency).unwrap_or(0.0);
        for (is_call, date) in [(false, bond.issue_date), (true, bond.first_call())] {
            let start = date.and_then(|date| {
                Date::from_parts(date.year(), date.month() - (date.month() - 1) % months, 1)
            });
            let Some(start_date) = start else { continue };
            let new = IssuancePeriod {
                start_date,
                issues: 0,
                amount: 0.0,
                first_calls: 0,
                first_call_amount: 0.0,
            };
            let period = entry(&mut periods, new, |period| period.start_date == start_date);
            let (count, sum) = match is_call {
                true => (&mut period.first_calls, &mut period.first_call_amount),
                false => (&mut period.issues, &mut period.amount),
            };
            *count += 1;
            *sum += amount;
        }
    }
    sort_by(&mut periods, |period| period.start_date);
    periods
}

impl Issuance {
    /// `yields` and `benchmark` are in order of date.
    pub(crate) fn of(
        bonds: &[Holding],
        yields: &[Observation],
        benchmark: &[(Date, f64)],
        lag: usize,
    ) -> Self {
        let (mut currencies, mut call_schedules) = (Vec::new(), Vec::new());
        for bond in bonds {
            let new = CurrencyIssues { currency: bond.currency.clone(), issues: 0, amount: 0.0 };
            let total = entry(&mut currencies, new, |total| total.currency == bond.currency);
            total.issues += 1;
            total.amount += bond.amount.unwrap_or(0.0);
            if let Some(months) = bond.non_call_months() {
                let new = CallSchedule {
                    non_call_years: f64::from(months) / 12.0,
                    call_every_years: bond.call_every_years,
                    issues: 0,
                };
                entry(&mut call_schedules, new, |known| {
                    CallSchedule { issues: 0, ..*known } == new
                })
                .issues += 1;
            }
        }
        sort_by(&mut currencies, |total| -(total.issues as f64));
        sort_by(&mut call_schedules, |schedule| -(schedule.issues as f64));

        let lagged = |date: Date| {
            let latest = benchmark.partition_point(|(day, _)| *day <= date).checked_sub(1)?;
            let (day, value) = benchmark[latest.checked_sub(lag)?];
            (day.days_until(date) <= 2 * lag as i32 + MOST_CLOSED_DAYS).then_some(value)
        };
        let day = |(index, Observation { date, value }): (usize, &Observation)| IssueYield {
            date: *date,
            rate: *value,
            change: index.checked_sub(1).map(|before| ln(value / yields[before].value)),
            benchmark: lagged(*date),
        };
        let days: Vec<_> = yields.iter().enumerate().map(day).collect();
        let paired = |of: fn(f64, f64) -> f64| -> Vec<f64> {
            days.iter().filter_map(|day| Some(of(day.rate, day.benchmark?))).collect()
        };
        let spreads = paired(|rate, benchmark| rate - benchmark);
        let [own, other] = [paired(|rate, _| rate), paired(|_, benchmark| benchmark)]
            .map(|rates| variance(&rates));
        let currency = currencies.first().and_then(|total| total.currency.as_ref());
        Self {
            by_year: by_period(bonds, currency, 12),
            by_month: by_period(bonds, currency, 1),
            callable: bonds.iter().filter_map(Holding::first_call).count(),
            gaps: IssueGaps::of(yields),
            mean_spread: (!spreads.is_empty()).then(|| mean(&spreads)),
            correlation: (spreads.len() > 2 && own.min(other) > 1e-20)
                .then(|| 0.5 * (own + other - variance(&spreads)) / (own * other).sqrt()),
            yields: days,
            currencies,
            call_schedules,
            warnings: Vec::new(),
        }
    }
}
