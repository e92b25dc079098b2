//! Many bonds and notes on one market.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::sensitivity::relative;
use super::valuation::Valuation;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within, check};
use crate::calibration::{Calibration, Fitter};
use crate::market::{Shift, Snapshot};
use crate::methods::Method;
use crate::methods::pricer::{self, Bump, Change, Effort, Inputs};
use crate::models::Dynamics;
use crate::products::{Contract, Holding, Horizon, Problem, ProblemCode, Product, Side};

/// Every bond's value or the reason it has none, and their totals.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Portfolio {
    /// In the order of the request.
    pub rows: Vec<PortfolioRow>,
    /// One for each currency.
    pub totals: Vec<CurrencyTotal>,
    /// The calls expected in each calendar year.
    pub calls_by_year: Vec<YearOfCalls>,
    /// Doubts about the input, each given once.
    pub warnings: Vec<Warning>,
}

/// One bond's value, or the reason it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PortfolioRow {
    /// As in the request.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// Absent if there is a `problem`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<BondValue>,
    /// Why it is not valued.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<Problem>,
}

/// The chief figures of one bond, as a `price` request gives them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct BondValue {
    pub dirty_price: f64,
    pub clean_price: f64,
    pub straight_price: f64,
    pub option_value: f64,
    pub error_estimate: f64,
    pub effective_duration: f64,
    /// The standard error of `effectiveDuration`, if it is simulated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effective_duration_error: Option<f64>,
    pub call_probability: f64,
    pub expected_life: f64,
    /// The dirty price times the amount held, if that is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub market_value: Option<f64>,
    /// With `fitTo`, the model as fitted to this bond's swaptions, unless volatility does not matter to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fit: Option<Calibration>,
}

/// The bonds of one currency. Sums leave out any bond whose amount is not given.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CurrencyTotal {
    /// Empty if neither the bonds nor the request name one.
    pub currency: String,
    /// How many bonds there are.
    pub bonds: usize,
    /// How many of them are valued.
    pub valued_bonds: usize,
    /// The amount of all of them.
    pub amount: f64,
    /// The amount of those that are valued.
    pub valued_amount: f64,
    /// What those are worth.
    pub market_value: f64,
    /// What their calls cost the holder.
    pub option_value: f64,
}

/// Risk-neutral expectations for one calendar year.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct YearOfCalls {
    /// The year.
    pub year: i32,
    /// How many bonds are called.
    pub bonds: f64,
    /// Their amount.
    pub amount: f64,
}

/// A row, with what the totals need from it.
#[derive(Serialize, Deserialize)]
pub(crate) struct HoldingResult {
    row: PortfolioRow,
    /// Each year's probability of a call.
    calls: Vec<(i32, f64)>,
    warnings: Vec<Warning>,
}

pub(crate) struct PortfolioPricer {
    pub(crate) market: Snapshot,
    pub(crate) model: Dynamics,
    pub(crate) fitter: Option<Fitter>,
    pub(crate) method: Option<Method>,
    pub(crate) currency: Option<String>,
}

impl PortfolioPricer {
    pub(crate) fn price(&self, holding: &Holding) -> HoldingResult {
        let row = PortfolioRow { id: holding.id.clone(), value: None, problem: None };
        let mut result = HoldingResult { row, calls: Vec::new(), warnings: Vec::new() };
        let valued = self.usable(holding).and_then(|product| {
            let outcome = self.value(holding, product, &mut result);
            outcome.map_err(|error| Problem::new(ProblemCode::InvalidTerms, error.to_string()))
        });
        match valued {
            Ok(value) => result.row.value = Some(value),
            Err(problem) => result.row.problem = Some(problem),
        }
        result
    }

    fn horizon(&self) -> Horizon {
        pricer::horizon(&self.market, matches!(self.model, Dynamics::Libor(_)))
    }

    fn usable<'h>(&self, holding: &'h Holding) -> std::result::Result<&'h Product, Problem> {
        let no_terms = || {
            Problem::new(
                ProblemCode::InvalidTerms,
                Error::missing("product", "the bond's terms").to_string(),
            )
        };
        let product = holding
            .product
            .as_ref()
            .ok_or_else(|| holding.problem.clone().unwrap_or_else(no_terms))?;
        match (&holding.currency, &self.currency) {
            (Some(its), Some(ours)) if !its.eq_ignore_ascii_case(ours) => Err(Problem::new(
                ProblemCode::OtherCurrency,
                format!("The bond is in {its}, and the curve is for {ours}."),
            )),
            _ => match product.resolve(self.horizon(), &mut Vec::new()) {
                Ok(Contract::Security(bond)) if bond.maturity < self.market.date => {
                    Err(Problem::new(
                        ProblemCode::Matured,
                        format!("The bond matured on {}.", bond.maturity),
                    ))
                }
                _ => Ok(product),
            },
        }
    }

    fn value(
        &self,
        holding: &Holding,
        product: &Product,
        result: &mut HoldingResult,
    ) -> Result<BondValue> {
        holding.amount.map(|amount| check::number("amount", amount, -1e15..=1e15)).transpose()?;
        let contract @ Contract::Security(_) =
            product.resolve(self.horizon(), &mut result.warnings).within("product")?
        else {
            return Err(Error::new(
                ErrorCode::UnknownChoice,
                "product.kind",
                (),
                "a bond or a note",
            ));
        };
        let inputs = &mut Inputs::new(
            self.market.clone(),
            product,
            contract,
            self.horizon(),
            self.model.clone(),
            &mut result.warnings,
        )?;
        let fit = self.fitter.as_ref().map(|fitter| fitter.fit(inputs)).transpose()?;
        let (fitted, inputs) = (fit.flatten(), &*inputs);
        let fit = fitted.as_ref().map(|fitted| fitted.report());
        result.warnings.extend(fit.iter().flat_map(|fit| fit.warnings.clone()));
        let mut pricer = pricer::choose(inputs, self.method.as_ref())?;
        let (prices, loss, redemption) = pricer::settle(&mut *pricer, |pricer| {
            let valuation = Valuation { pricer, inputs, spread: None };
            let (prices, profile) =
                (valuation.price(Change::None), valuation.profile(Effort::ValueOnly));
            let loss = valuation.loss_per_unit(Shift::parallel, Effort::ValueOnly);
            Ok((prices?, loss?, valuation.redemption(&profile?)?))
        })?;
        result.warnings.extend(pricer.warnings(&Bump::default()));
        result.warnings.extend(Valuation::doubt_of_cut_off(&prices, self.method.as_ref()));
        for call in redemption.dates.iter().filter(|ending| ending.side == Some(Side::Call)) {
            match result.calls.last_mut() {
                Some((year, chance)) if *year == call.date.year() => *chance += call.probability,
                _ => result.calls.push((call.date.year(), call.probability)),
            }
        }
        let dirty_price = prices.dirty.value();
        Ok(BondValue {
            dirty_price,
            clean_price: dirty_price - inputs.security()?.1.accrued,
            straight_price: prices.straight,
            option_value: prices.straight - dirty_price,
            error_estimate: prices.error + fitted.map_or(0.0, |fitted| fitted.error(&prices)),
            effective_duration: relative(loss.value(), dirty_price),
            effective_duration_error: loss
                .is_simulated()
                .then(|| relative(loss.error(), dirty_price)),
            call_probability: redemption.call_probability,
            expected_life: redemption.expected_life,
            market_value: holding.amount.map(|amount| amount * dirty_price / 100.0),
            fit,
        })
    }

    pub(crate) fn total(
        &self,
        holdings: &[Holding],
        results: &[HoldingResult],
        mut warnings: Vec<Warning>,
    ) -> Portfolio {
        let (mut totals, mut years) = (Vec::<CurrencyTotal>::new(), BTreeMap::new());
        for (holding, result) in holdings.iter().zip(results) {
            let currency = holding
                .currency
                .as_ref()
                .or(self.currency.as_ref())
                .map_or(String::new(), |code| code.to_uppercase());
            let place = totals
                .binary_search_by(|total| total.currency.cmp(&currency))
                .unwrap_or_else(|place| {
                    totals.insert(place, CurrencyTotal { currency, ..CurrencyTotal::default() });
                    place
                });
            let (total, amount) = (
                &mut totals[place],
                holding.amount.filter(|amount| amount.abs() <= 1e15).unwrap_or(0.0),
            );
            total.bonds += 1;
            total.amount += amount;
            let Some(value) = &result.row.value else { continue };
            total.valued_bonds += 1;
            total.valued_amount += amount;
            total.market_value += amount * value.dirty_price / 100.0;
            total.option_value += amount * value.option_value / 100.0;
            for &(year, chance) in &result.calls {
                let calls =
                    years.entry(year).or_insert(YearOfCalls { year, bonds: 0.0, amount: 0.0 });
                calls.bonds += chance;
                calls.amount += chance * amount;
            }
            for warning in &result.warnings {
                let is_per_field = warning.code == WarningCode::QuoteNotFitted;
                let is_other = |known: &Warning| {
                    known.code != warning.code || (is_per_field && known.field != warning.field)
                };
                if warnings.iter().all(is_other) {
                    warnings.push(warning.clone());
                }
            }
        }
        let rows = results.iter().map(|result| result.row.clone()).collect();
        Portfolio { rows, totals, calls_by_year: years.into_values().collect(), warnings }
    }
}
