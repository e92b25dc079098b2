//! The sums over a portfolio's rows.

use std::collections::BTreeMap;

use super::exposure::{FALLS, YearsCalls};
use super::pricer::{HoldingResult, PortfolioPricer};
use super::{
    BondValue, CurrencyTotal, IncomeLost, Portfolio, PortfolioInclude, PortfolioKeyRate,
    QuotedTotal, YearOfCalls,
};
use crate::analytics::sensitivity::{BASIS_POINT, relative};
use crate::base::{Warning, WarningCode};
use crate::products::Holding;

/// A bond that has a value.
struct Valued<'a> {
    holding: &'a Holding,
    value: &'a BondValue,
    result: &'a HoldingResult,
    /// 0 if it is not given.
    amount: f64,
}

impl Valued<'_> {
    /// At its quote if it has one.
    fn market_value(&self) -> f64 {
        self.amount
            * self.value.at_quote.as_ref().map_or(self.value.dirty_price, |at| at.dirty_price)
            / 100.0
    }
}

fn amount_of(holding: &Holding) -> f64 {
    holding.amount.filter(|amount| amount.abs() <= 1e15).unwrap_or(0.0)
}

impl PortfolioPricer {
    pub(crate) fn total(
        &self,
        holdings: &[Holding],
        results: &[HoldingResult],
        mut warnings: Vec<Warning>,
    ) -> Portfolio {
        let valued = holdings.iter().zip(results).filter_map(|(holding, result)| {
            Some(Valued {
                holding,
                value: result.row.value.as_ref()?,
                result,
                amount: amount_of(holding),
            })
        });
        let valued: Vec<Valued> = valued.collect();
        for warning in valued.iter().flat_map(|bond| &bond.result.warnings) {
            let is_per_field = warning.code == WarningCode::QuoteNotFitted;
            let is_other = |known: &Warning| {
                known.code != warning.code || (is_per_field && known.field != warning.field)
            };
            if warnings.iter().all(is_other) {
                warnings.push(warning.clone());
            }
        }
        warnings.extend(doubts(&valued));
        let wants = |result| self.include.contains(&result);
        Portfolio {
            rows: results.iter().map(|result| result.row.clone()).collect(),
            totals: self.by_currency(holdings, results),
            calls_by_year: calls_by_year(&valued, |result| &result.calls),
            at_quotes: valued
                .iter()
                .any(|bond| bond.value.at_quote.is_some())
                .then(|| at_quotes(&valued)),
            key_rates: wants(PortfolioInclude::KeyRates).then(|| key_rates(&valued)),
            income_lost: wants(PortfolioInclude::IncomeLost).then(|| income_lost(&valued)),
            warnings,
        }
    }

    fn by_currency(&self, holdings: &[Holding], results: &[HoldingResult]) -> Vec<CurrencyTotal> {
        let mut totals = Vec::<CurrencyTotal>::new();
        for (holding, result) in holdings.iter().zip(results) {
            let currency = holding.currency.as_ref().or(self.currency.as_ref());
            let currency = currency.map_or(String::new(), |code| code.to_uppercase());
            let place = totals
                .binary_search_by(|total| total.currency.cmp(&currency))
                .unwrap_or_else(|place| {
                    totals.insert(place, CurrencyTotal { currency, ..CurrencyTotal::default() });
                    place
                });
            let (total, amount) = (&mut totals[place], amount_of(holding));
            total.bonds += 1;
            total.amount += amount;
            let Some(value) = &result.row.value else { continue };
            total.valued_bonds += 1;
            total.valued_amount += amount;
            total.market_value += amount * value.dirty_price / 100.0;
            total.option_value += amount * value.option_value / 100.0;
        }
        totals
    }
}

fn calls_by_year(
    valued: &[Valued],
    calls: fn(&HoldingResult) -> &Vec<YearsCalls>,
) -> Vec<YearOfCalls> {
    let mut years = BTreeMap::new();
    for bond in valued {
        for &YearsCalls { year, probability: chance } in calls(bond.result) {
            let calls = years.entry(year).or_insert(YearOfCalls { year, bonds: 0.0, amount: 0.0 });
            calls.bonds += chance;
            calls.amount += chance * bond.amount;
        }
    }
    years.into_values().collect()
}

fn at_quotes(valued: &[Valued]) -> QuotedTotal {
    let calls_by_year = calls_by_year(valued, |result| &result.exposure.calls);
    let mut total = QuotedTotal { calls_by_year, ..QuotedTotal::default() };
    for bond @ Valued { value, amount, .. } in valued {
        let quoted = value.at_quote.clone().unwrap_or_default();
        total.quoted_bonds += usize::from(value.at_quote.is_some());
        total.market_value += bond.market_value();
        total.option_value += amount * quoted.option_value.unwrap_or(value.option_value) / 100.0;
        total.effective_duration +=
            bond.market_value() * quoted.effective_duration.unwrap_or(value.effective_duration);
        total.called_within_year += amount
            * quoted.call_probability_within_year.unwrap_or(value.call_probability_within_year);
    }
    QuotedTotal {
        effective_duration: relative(total.effective_duration, total.market_value),
        ..total
    }
}

fn key_rates(valued: &[Valued]) -> Vec<PortfolioKeyRate> {
    let worth: f64 = valued.iter().map(Valued::market_value).sum();
    let mut totals: Vec<PortfolioKeyRate> = Vec::new();
    for Valued { result, amount, .. } in valued {
        for (place, each) in result.exposure.key_rates.iter().enumerate() {
            if place == totals.len() {
                totals.push(PortfolioKeyRate {
                    years: each.years,
                    duration: 0.0,
                    error_estimate: 0.0,
                    dv01: 0.0,
                });
            }
            totals[place].duration += relative(amount * each.loss / 100.0, worth);
            totals[place].error_estimate += relative(amount.abs() * each.error / 100.0, worth);
            totals[place].dv01 += amount * each.loss / 100.0 * BASIS_POINT;
        }
    }
    totals
}

/// A fall is left out if the model cannot follow it.
fn income_lost(valued: &[Valued]) -> Vec<IncomeLost> {
    let after = |(place, shift): (usize, f64)| {
        let mut total = IncomeLost { shift, called_amount: 0.0, income: 0.0, income_lost: 0.0 };
        for Valued { result, amount, .. } in valued.iter().filter(|bond| bond.amount != 0.0) {
            let after = result.exposure.after_falls[place]?;
            total.called_amount += amount * after.call_probability;
            total.income += amount * result.exposure.income / 100.0;
            total.income_lost += amount * after.income_lost / 100.0;
        }
        Some(total)
    };
    FALLS.into_iter().enumerate().filter_map(after).collect()
}

fn doubts(valued: &[Valued]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let is_unusual = |bond: &&Valued| {
        let spread = bond.value.at_quote.as_ref().map(|at| at.option_adjusted_spread);
        spread.is_some_and(|spread| spread.is_none_or(|spread| !(-0.03..=0.15).contains(&spread)))
    };
    let unusual: Vec<&Valued> = valued.iter().filter(is_unusual).collect();
    if let Some(Valued { holding, .. }) = unusual.first() {
        let name =
            holding.id.as_deref().or(holding.name.as_deref()).unwrap_or("a bond with no name");
        let message = format!(
            "The quotes of {} bond(s), such as {name}, imply a spread below -3% or above 15%, or none. Check their prices and terms, and the valuation date.",
            unusual.len()
        );
        warnings.push(Warning::new(WarningCode::UnusualSpread, "bonds", message).about(name));
    }
    let count = valued.iter().filter(|bond| bond.holding.may_be_callable).count();
    if count > 0 {
        let message = format!(
            "{count} bond(s) may have calls that their terms lack, and are valued with none."
        );
        warnings.push(Warning::new(WarningCode::CallsNotValued, "bonds", message).about(count));
    }
    warnings
}
